import { ElMessageBox } from 'element-plus';

/** Asks before something that cannot be undone. */
export const confirm = (title: string, question: string, action: string): Promise<boolean> =>
  ElMessageBox.confirm(question, title, { confirmButtonText: action, cancelButtonText: 'Go back' }).then(
    () => true,
    () => false,
  );
