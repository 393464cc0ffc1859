export type ViewName = 'start' | 'model' | 'materials' | 'results' | 'studies' | 'verification';

interface View {
  title: string;
  needsProject: boolean;
}

/** The top-level views, in the order of their tabs. Their components are in viewComponents.ts. */
export const VIEWS: Record<ViewName, View> = {
  start: { title: 'Start', needsProject: false },
  model: { title: 'Model', needsProject: true },
  materials: { title: 'Materials', needsProject: false },
  results: { title: 'Results', needsProject: true },
  studies: { title: 'Studies', needsProject: true },
  verification: { title: 'Verification', needsProject: false },
};
