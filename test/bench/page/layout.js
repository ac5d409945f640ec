/** The sizes that every grid is given, in pixels. */
export const WIDTH = 1280;
export const HEIGHT = 720;
export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 30;
export const COLUMN_WIDTH = 150;

/** No more rows than this are ever in sight. */
export const SCREENFUL = Math.ceil(HEIGHT / ROW_HEIGHT) + 1;
