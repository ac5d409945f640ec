/** How one cell stands out. Colours are CSS colours, and give way to the selection's. */
export interface ItemAttr {
  color?: string;
  backgroundColor?: string;
  bold?: boolean;
  italic?: boolean;
  strikethrough?: boolean;
  fontFamily?: string;
  /** In pixels. */
  fontSize?: number;
}
