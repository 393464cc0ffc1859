/** Decoding lives in the model, so that a page can read a table too. */
export * from '../../model/text.ts';
