import { create } from 'webgpu';
import { translate } from '../../gpu/engines/cpu/translator/translate.ts';
import { Library } from '../../gpu/wgsl/library.ts';

/** The null backend validates as any other does, and needs no driver. Node crashes if the instance is collected. */
export const instance = create(['backend=null']);
const adapter = await instance.requestAdapter({ featureLevel: 'compatibility' });
const device = await adapter.requestDevice();

/** The errors that Dawn finds in plain WGSL. */
export async function dawnErrors(code) {
  device.pushErrorScope('validation');
  const module = device.createShaderModule({ code });
  const [{ messages }] = await Promise.all([module.getCompilationInfo(), device.popErrorScope()]);
  return messages.filter(({ type }) => type === 'error');
}

export const linked = (source) => new Library({ 'sample.wgsl': source }).link('sample');

/** Why the translator refuses a program, if it does. Any other error is thrown on. */
export function refusalOf(program) {
  try {
    translate(program, ['run']);
    return undefined;
  } catch (error) {
    if (!/^gpu\/sample\.wgsl:\d+: /.test(error.message))
      throw new Error(`It failed on ${program.code}`, { cause: error });
    return error.message;
  }
}

/** Each one's objection to a source. Undefined if it does not link, and so reaches neither. */
export async function verdictsOn(source) {
  let program;
  try {
    program = linked(source);
  } catch {
    return undefined;
  }
  return { translator: refusalOf(program), dawn: (await dawnErrors(program.code))[0]?.message };
}
