import type { ReactNode } from 'react';
import { CheckBox } from '../../renderers/check-box.js';
import { editText } from '../../variant/text.js';
import type { ItemAttr } from '../../model/item-attr.js';
import type { Decoration } from '../feature/feature.js';
import { type CellContent, imageSizeOf, leadOf } from './list-metrics.js';
import type { ImageList } from './list-props.js';
import type { ListSource } from './list-source.js';

const STATE_IMAGE_SIZE = 16;

/** An item both as the engine and as the application know it. */
export interface ItemRef {
  readonly item: unknown;
  readonly index: number;
}

export function isChecked({ props, extras }: ListSource, { item, index }: ItemRef): boolean {
  return props.onGetItemIsChecked?.(index) ?? extras.get(item).checked ?? false;
}

export function imageOf(source: ListSource, { item, index }: ItemRef, column: number): number {
  const { props, extras, labelColumn } = source;
  const forLabel = (): number | undefined => (column === labelColumn ? props.onGetItemImage?.(index) : undefined);
  return props.onGetItemColumnImage?.(index, column) ?? forLabel() ?? extras.get(item).images?.[column] ?? -1;
}

export function stateImageOf({ props, extras }: ListSource, { item, index }: ItemRef): number {
  return props.onGetItemStateImage?.(index) ?? extras.get(item).stateImage ?? -1;
}

export function attrOf(
  { props, extras }: ListSource,
  { item, index }: ItemRef,
  column: number,
): ItemAttr | null | undefined {
  return props.onGetItemAttr?.(index, column) ?? extras.get(item).attr;
}

function imageListOf({ props: { view, imageLists } }: ListSource): ImageList | undefined {
  return view === 'icon' ? (imageLists?.normal ?? imageLists?.small) : (imageLists?.small ?? imageLists?.normal);
}

/** Labels keep room for an image that an item lacks, so that they line up. */
export function contentOf(source: ListSource, ref: ItemRef, column: number): CellContent {
  const { checkboxes, imageLists } = source.props;
  const isLabel = column === source.labelColumn;
  return {
    marks: isLabel ? Number(!!checkboxes) + Number(!!imageLists?.state) : 0,
    hasImage: !!imageListOf(source) && (isLabel || imageOf(source, ref, column) >= 0),
  };
}

/** The checkbox, images, looks and states of one cell. */
export function decorate(
  source: ListSource,
  ref: ItemRef,
  column: number,
  onToggle: () => void,
): Decoration | undefined {
  const { props, extras, model } = source;
  const { marks, hasImage } = contentOf(source, ref, column);
  const attr = attrOf(source, ref, column);
  const states = [
    extras.cut.get(ref.item) && 'wxv-cut',
    extras.dropHighlighted.get(ref.item) && 'wxv-drop-highlighted',
  ];
  const className = states.filter(Boolean).join(' ');
  if (marks === 0 && !hasImage) return attr || className ? { attr, className } : undefined;

  const label = model.hasValue(ref.item, column) ? model.getValue(ref.item, column) : '';
  const stateImages = props.imageLists?.state;
  const checked = marks > 0 && props.checkboxes ? isChecked(source, ref) : undefined;
  const before = (
    <>
      {marks > 0 && (
        <span className="wxv-marks">
          {checked !== undefined && (
            <CheckBox checked={checked} label={editText(label)} onToggle={onToggle} keepsSelection />
          )}
          {stateImages && drawImage(stateImages[stateImageOf(source, ref)], STATE_IMAGE_SIZE)}
        </span>
      )}
      {hasImage && drawImage(imageListOf(source)![imageOf(source, ref, column)], imageSizeOf(props))}
    </>
  );
  return { before, width: leadOf(props, { marks, hasImage }), attr, className, checked };
}

function drawImage(image: ImageList[number] | undefined, size: number): ReactNode {
  return (
    <span className="wxv-image" style={{ width: size, height: size }} aria-hidden>
      {typeof image === 'string' ? <img src={image} alt="" draggable={false} /> : image}
    </span>
  );
}
