<script setup lang="ts">
import { computed } from 'vue';
import type { Verification } from '../../main/api/contract.ts';
import { casePlot } from '../../analysis/display/casePlot.ts';
import { formatDuration } from '../../analysis/display/text.ts';
import { rowsOf } from '../../analysis/verification/table.ts';
import LinePlot from '../charts/LinePlot.vue';
import { describeEngine } from '../runs/status.ts';

const { verification } = defineProps<{ verification: Verification }>();
const rows = computed(() => rowsOf(verification.result));
const plots = computed(() => verification.result.plots.map(casePlot));
const summary = computed(() => {
  const { result, small, engine, seconds } = verification;
  const passed = result.checks.filter((check) => check.passed).length;
  const how = `${small ? 'Quick' : 'Full'} version, in ${formatDuration(seconds)} on ${describeEngine(engine)}`;
  return `${passed} of ${result.checks.length} checks passed. ${how}.`;
});
</script>

<template>
  <div class="case-report">
    <div>
      <p class="case-summary" :class="{ error: !verification.result.passed }">{{ summary }}</p>
      <table class="data-table">
        <thead>
          <tr>
            <th>Quantity</th>
            <th>Talus</th>
            <th>Reference</th>
            <th>Verdict</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ quantity, value, reference, passed }, index) in rows" :key="index">
            <th scope="row">{{ quantity }}</th>
            <td>{{ value }}</td>
            <td>{{ reference }}</td>
            <td v-if="passed === undefined" class="muted">Not judged</td>
            <td v-else :class="passed ? 'success' : 'error'">{{ passed ? 'Passed' : 'Failed' }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <div class="case-plots">
      <section v-for="plot in plots" :key="plot.title">
        <h3>{{ plot.title }}</h3>
        <LinePlot :plot="plot" still />
      </section>
    </div>
  </div>
</template>

<style>
.case-report,
.case-plots {
  display: grid;
  align-items: start;
  gap: 16px 24px;
}
.case-report {
  grid-template-columns: minmax(0, min(50%, 620px)) minmax(0, 1fr);
  margin-top: 14px;
}
.case-summary {
  margin-bottom: 6px;
}
.case-plots {
  grid-template-columns: repeat(auto-fill, minmax(min(440px, 100%), 1fr));
}
.case-plots > section {
  display: flex;
  flex-direction: column;
  height: 280px;
}
.case-plots h3 {
  padding-left: 10px;
}
.case-plots .plot-legend {
  max-height: 96px;
}
</style>
