<script setup lang="ts">
import { ChevronDown } from '@lucide/vue';
import { ElButton, ElDropdown, ElDropdownItem, ElDropdownMenu } from 'element-plus';
import type { Component } from 'vue';
import type { Action } from './action.ts';

defineProps<{ label: string; actions: Action[]; icon?: Component; disabled?: boolean }>();
const run = (action: Action): unknown => action.run();
</script>

<template>
  <ElDropdown
    trigger="click"
    placement="bottom-start"
    max-height="70vh"
    :persistent="false"
    :show-arrow="false"
    :disabled="disabled"
    @command="run"
  >
    <ElButton text :disabled="disabled">
      <component :is="icon" v-if="icon" :size="14" aria-hidden="true" />
      {{ label }}
      <ChevronDown :size="12" aria-hidden="true" />
    </ElButton>
    <template #dropdown>
      <ElDropdownMenu>
        <ElDropdownItem
          v-for="(action, index) in actions"
          :key="index"
          :command="action"
          :divided="action.divided"
          :disabled="action.disabled"
        >
          <span class="grow">{{ action.title }}</span>
          <span v-if="action.note" class="menu-note">{{ action.note }}</span>
        </ElDropdownItem>
      </ElDropdownMenu>
    </template>
  </ElDropdown>
</template>

<style>
.menu-note {
  margin-left: 24px;
  color: var(--muted);
}
</style>
