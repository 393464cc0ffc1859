<script setup lang="ts">
import { ArrowUp, File, Folder } from '@lucide/vue';
import { useFileDialog } from '@vueuse/core';
import { ElButton, ElInput } from 'element-plus';
import { computed, onMounted, ref, shallowRef } from 'vue';
import type { FileSource, Folder as Listing } from '../../main/api/contract.ts';
import { messageOf } from '../../analysis/display/text.ts';
import IconButton from '../common/IconButton.vue';
import ModalDialog from '../common/ModalDialog.vue';
import { api } from '../host/client.ts';
import { fileNameOf, type FileRequest, folderOf, sourceOf } from '../host/files.ts';

const { question } = defineProps<{ question: FileRequest }>();
const emit = defineEmits<{ answer: [sources: FileSource[]] }>();

const listing = shallowRef<Listing>();
const folder = ref(question.kind === 'save' ? folderOf(question.startAt) : question.startAt);
const name = ref(question.kind === 'save' ? fileNameOf(question.startAt) : '');
const problem = ref<string>();
const suffixes = question.extensions.map((extension) => `.${extension}`);

const entries = computed(() =>
  listing.value?.entries
    .filter(({ kind, name }) => kind === 'folder' || suffixes.some((suffix) => name.toLowerCase().endsWith(suffix)))
    .sort((a, b) => b.kind.localeCompare(a.kind) || a.name.localeCompare(b.name, 'en', { numeric: true })),
);

async function enter(path: string): Promise<void> {
  try {
    listing.value = await api.listFolder(path);
    [folder.value, problem.value] = [listing.value.path, undefined];
  } catch (error) {
    problem.value = messageOf(error);
  }
}
onMounted(() => enter(folder.value));

function pick(entry: Listing['entries'][number]): unknown {
  if (entry.kind === 'folder') return enter(entry.path);
  return question.kind === 'open' ? emit('answer', [{ path: entry.path }]) : (name.value = entry.name);
}

const ready = computed(() => question.kind === 'folder' || name.value.trim() !== '');
function accept(): void {
  const typed = name.value.trim();
  const absolute = /^([\\/]|[a-z]:)/i.test(typed);
  if (ready.value) emit('answer', [{ path: absolute ? typed : [folder.value, typed].filter(Boolean).join('/') }]);
}

const sidecars = question.sidecars?.map((extension) => `.${extension}`) ?? [];
const upload = useFileDialog({ accept: [...suffixes, ...sidecars].join(), multiple: sidecars.length > 0 });
upload.onChange(async (files) => files?.[0] && emit('answer', await Promise.all([...files].map(sourceOf))));
</script>

<template>
  <ModalDialog :title="question.title" :width="600" @close="emit('answer', [])">
    <div class="row">
      <IconButton
        :icon="ArrowUp"
        label="Parent folder"
        :disabled="!listing?.parent"
        @click="enter(listing?.parent ?? folder)"
      />
      <ElInput v-model="folder" aria-label="Folder" @change="enter" />
    </div>
    <ul class="file-list scrolls" aria-label="Files">
      <li v-for="entry in entries" :key="entry.path">
        <button class="list-button" @click="pick(entry)">
          <component :is="entry.kind === 'folder' ? Folder : File" :size="14" aria-hidden="true" />
          <span class="clipped">{{ entry.name }}</span>
        </button>
      </li>
      <li v-if="entries?.length === 0" class="empty">No folders here{{ suffixes.map((s) => `, no ${s}`).join('') }}</li>
    </ul>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    <ElInput
      v-if="question.kind !== 'folder'"
      v-model="name"
      aria-label="File name"
      placeholder="File name, or a full path"
      @keydown.enter.prevent="accept"
    />
    <p v-if="sidecars.length > 0" class="advice">
      When you upload, select the file together with its {{ sidecars.join(' or ') }}, if it has one.
    </p>
    <template #footer>
      <ElButton v-if="question.kind === 'open'" @click="upload.open()">Upload from this computer…</ElButton>
      <span class="grow" />
      <ElButton @click="emit('answer', [])">Cancel</ElButton>
      <ElButton type="primary" :disabled="!ready" @click="accept">
        {{ { open: 'Open', save: 'Save', folder: 'Use this folder' }[question.kind] }}
      </ElButton>
    </template>
  </ModalDialog>
</template>

<style>
.file-list {
  height: 280px;
  border: 1px solid var(--rule);
  border-radius: 3px;
}
</style>
