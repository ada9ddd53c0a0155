/** CPython's own limits are 200 brackets and 100 blocks; a statement past ours is treated as broken. */
export const MAX_BRACKET_DEPTH = 200;
export const MAX_BLOCK_DEPTH = 100;

/** Keeps every recursive walk of the model far from the end of the stack. */
export const MAX_EXPRESSION_DEPTH = 500;

/** A file with more different invalid lines than this is not Python, and its later lines are not tried. */
export const MAX_REJECTED_LINES = 1000;
