import type { StageContext, Stepper } from '../stepper.ts';
import { Settling } from './settling.ts';
import { explicitStep } from './step.ts';

export async function explicitStepper(context: StageContext): Promise<Stepper> {
  const { stage, engine, frame, clock, library, declared } = context;
  const step = await engine.compile(library, explicitStep(declared), true);
  const settling = stage.settles ? new Settling(clock.settling) : undefined;
  return {
    lasting: [],
    async advance(time, mostSteps) {
      const left = Math.min(time, stage.until) / frame.units('time') - clock.get('row.time');
      const wanted = settling?.stepsToNextLook ?? Math.ceil(left / clock.get('row.step'));
      await step.run(Math.max(1, Math.min(mostSteps, wanted)));
      await clock.refresh();
      return { rest: settling?.judge(clock.settling) ?? 'moving' };
    },
  };
}
