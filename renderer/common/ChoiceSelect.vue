<script setup lang="ts" generic="Value extends string | number">
import { ElOption, ElSelect } from 'element-plus';

defineProps<{ label: string; options: { value: Value; title: string; advice?: string; disabled?: boolean }[] }>();
const chosen = defineModel<Value>();
</script>

<template>
  <ElSelect
    v-model="chosen"
    :aria-label="label"
    placeholder="Choose"
    no-data-text="Nothing to choose from"
    :empty-values="[undefined]"
    :persistent="false"
    :show-arrow="false"
    :offset="2"
  >
    <ElOption
      v-for="{ value, title, advice, disabled } in options"
      :key="value"
      :value="value"
      :label="title"
      :disabled="disabled"
    >
      {{ title }}
      <small v-if="advice" class="advice">{{ advice }}</small>
    </ElOption>
  </ElSelect>
</template>
