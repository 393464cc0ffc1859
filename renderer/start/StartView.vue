<script setup lang="ts">
import { FilePlus, FolderOpen } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, onMounted } from 'vue';
import { MODEL_SCHEMA } from '../../analysis/display/formSchema.ts';
import { formatDate } from '../../analysis/display/text.ts';
import { example, EXAMPLES } from '../../model/examples/index.ts';
import { useBackground } from '../common/background.ts';
import { useLatest } from '../common/latest.ts';
import { GUIDES } from '../guided/guides.ts';
import { api } from '../host/client.ts';
import { fileNameOf } from '../host/files.ts';
import { perform } from '../shell/commands.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { thumbnails } from './gallery.ts';
import { groupOf, GROUPS } from './groups.ts';
import ModelCard from './ModelCard.vue';

const workspace = useWorkspace();
const guide = computed(() => (workspace.guide ? GUIDES[workspace.guide] : undefined));
const examples = Object.keys(EXAMPLES).map((name) => ({ name, model: example(name) }));
const groups = Object.entries(GROUPS)
  .map(([key, title]) => ({ key, title, members: examples.filter(({ model }) => groupOf(model) === key) }))
  .filter(({ members }) => members.length > 0);
const goTo = (key: string): void => document.getElementById(`examples-${key}`)?.scrollIntoView();
const spaceOf = (space = '3d'): string | undefined => MODEL_SCHEMA.properties?.space.choices?.[space]?.title;
const { value: recent, error } = useLatest(
  () => true,
  () => api.listRecentProjects(),
);

const background = useBackground();

onMounted(async () => {
  // From the top of the page down.
  const guided = examples.filter(({ name }) => Object.values(GUIDES).some(({ pictured }) => pictured === name));
  for (const { name, model } of [...guided, ...groups.flatMap(({ members }) => members)]) {
    if (thumbnails.has(name)) continue;
    // A card without its picture still opens.
    const dots = await background.run((tasks) => tasks.sketchModel(model)).catch(() => undefined);
    if (dots) thumbnails.set(name, dots);
  }
});
</script>

<template>
  <component :is="guide.component" v-if="guide" />
  <div v-else class="columns">
    <div class="side-panel left-column start-side">
      <div class="row start-actions">
        <ElButton size="default" class="grow" @click="perform('new')"
          ><FilePlus :size="15" aria-hidden="true" />New model</ElButton
        >
        <ElButton size="default" class="grow" @click="perform('open')"
          ><FolderOpen :size="15" aria-hidden="true" />Open…</ElButton
        >
      </div>
      <h2>Recent projects</h2>
      <ul class="scrolls grow" aria-label="Recent projects">
        <li v-for="{ path, name, openedAt } in recent" :key="path">
          <button class="list-button" :title="path" @click="workspace.open({ path })">
            <span class="grow clipped">
              {{ name }}
              <small class="advice">{{ fileNameOf(path) }}, {{ formatDate(openedAt) }}</small>
            </span>
          </button>
        </li>
        <li v-if="error || recent?.length === 0" class="muted start-note">{{ error ?? 'None yet.' }}</li>
      </ul>
      <p class="muted start-note">Open or drop a project (.talus), a model (.json) or an MPM3D deck (.mpm).</p>
    </div>
    <div class="scrolls grow start-main">
      <section aria-labelledby="guided-setups">
        <h2 id="guided-setups">Guided setups</h2>
        <p class="muted">Give a few numbers, and run.</p>
        <div class="cards">
          <ModelCard
            v-for="({ title, description, pictured }, name) in GUIDES"
            :key="name"
            :title="title"
            :description="description"
            :dots="thumbnails.get(pictured)"
            @click="workspace.guide = name"
          />
        </div>
      </section>
      <section aria-labelledby="examples">
        <h2 id="examples">Examples</h2>
        <p class="muted">Each opens as a new project, to run or to change.</p>
        <nav class="example-groups" aria-label="Kinds of example">
          <ElButton v-for="{ key, title } in groups" :key="key" @click="goTo(key)">{{ title }}</ElButton>
        </nav>
        <section v-for="{ key, title, members } in groups" :key="key" :aria-labelledby="`examples-${key}`">
          <h3 :id="`examples-${key}`">{{ title }}</h3>
          <div class="cards">
            <ModelCard
              v-for="{ name, model } in members"
              :key="name"
              :title="model.name ?? name"
              :description="model.description"
              :note="spaceOf(model.space)"
              :dots="thumbnails.get(name)"
              @click="workspace.create(model)"
            />
          </div>
        </section>
      </section>
    </div>
  </div>
</template>

<style>
.start-actions {
  padding: 20px 16px;
}
.start-side :is(h2, .start-note, .list-button) {
  padding: 5px 16px;
}
.start-side > .start-note {
  padding-bottom: 14px;
}
.start-main {
  padding: 20px 24px;
}
.start-main h2 {
  font-size: 15px;
}
.start-main h3 {
  font-size: 13px;
  font-weight: 600;
  scroll-margin-top: 12px;
}
.example-groups {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
  margin: 10px 0 16px;
}
.example-groups > .el-button + .el-button {
  margin: 0;
}
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(300px, 1fr));
  gap: 10px;
  margin: 10px 0 24px;
}
</style>
