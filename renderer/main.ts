import './common/withoutEval.ts';
import 'element-plus/dist/index.css';
import 'element-plus/theme-chalk/dark/css-vars.css';
import './styles/theme.css';
import './styles/components.css';
import './styles/base.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import TalusApplication from './shell/TalusApplication.vue';
import { useLog } from './stores/log.ts';

const application = createApp(TalusApplication).use(createPinia());
// Whatever fails, in an event handler or in the background, reaches the user with its reason.
application.config.errorHandler = (error) => useLog().report(error);
window.addEventListener('unhandledrejection', ({ reason }) => useLog().report(reason));
application.mount('#application');
