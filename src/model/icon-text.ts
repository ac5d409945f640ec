import { editText } from '../variant/text.js';
import { type CellValue, VariantData } from '../variant/value.js';

/** A label with an icon, given by its URL. It sorts by its text, and editing keeps the icon. */
export class IconText extends VariantData {
  readonly text: string;
  readonly icon: string | undefined;
  /** Shown instead of `icon` while the row is expanded. */
  readonly expandedIcon: string | undefined;

  constructor(text: string, icon?: string, expandedIcon?: string) {
    super();
    this.text = text;
    this.icon = icon;
    this.expandedIcon = expandedIcon;
  }

  getType(): string {
    return 'icontext';
  }

  toString(): string {
    return this.text;
  }

  override equals(other: VariantData): boolean {
    return other instanceof IconText && super.equals(other) && other.icon === this.icon;
  }

  override read(text: string): IconText {
    return new IconText(text, this.icon, this.expandedIcon);
  }
}

export type CheckState = 'checked' | 'unchecked' | 'undetermined';

/** A label with an icon and a three-state checkbox. */
export class CheckIconText extends IconText {
  readonly state: CheckState;

  constructor(text: string, icon?: string, state: CheckState = 'unchecked') {
    super(text, icon);
    this.state = state;
  }

  override getType(): string {
    return 'checkicontext';
  }

  override equals(other: VariantData): boolean {
    return other instanceof CheckIconText && super.equals(other) && other.state === this.state;
  }

  override read(text: string): CheckIconText {
    return new CheckIconText(text, this.icon, this.state);
  }
}

/** Any value as a label, with no icon unless it has one. */
export function toIconText(value: CellValue): IconText {
  return value instanceof IconText ? value : new IconText(editText(value));
}
