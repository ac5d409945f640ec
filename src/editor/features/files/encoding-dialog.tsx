import { type ReactNode, useState } from 'react';
import { isLineBreak } from '../../../base/position.js';
import { Dialog } from '../../../ui/dialog.js';
import { Button } from '../../../ui/form.js';
import type { DialogHost } from '../../session/overlays.js';
import type { AllStrings } from '../../strings.js';

const SAMPLE_BYTES_EACH_SIDE = 60;
const ENCODINGS = [
  ...['1252', '1250', '1251', '1253', '1254', '1255', '1256', '1257', '1258', '874'].map((page) => `windows-${page}`),
  ...['iso-8859-2', 'iso-8859-5', 'iso-8859-15', 'koi8-r', 'macintosh'],
  ...['shift_jis', 'euc-jp', 'euc-kr', 'gb18030', 'big5', 'utf-16le', 'utf-16be'],
];

/** Asks for the encoding of a file that is not UTF-8 at `offset`, showing how each choice reads the line there. */
export async function askEncoding(
  { overlays, strings }: DialogHost,
  file: File,
  offset: number,
): Promise<string | undefined> {
  const sample = await lineAround(file, offset);
  return overlays.show<string>((close) => (
    <EncodingDialog name={file.name} sample={sample} strings={strings} close={close} />
  ));
}

async function lineAround(file: Blob, offset: number): Promise<Uint8Array> {
  const start = Math.max(0, offset - SAMPLE_BYTES_EACH_SIDE);
  const bytes = new Uint8Array(await file.slice(start, offset + SAMPLE_BYTES_EACH_SIDE).arrayBuffer());
  const line = bytes.subarray(bytes.subarray(0, offset - start).findLastIndex(isLineBreak) + 1);
  const end = line.findIndex(isLineBreak);
  return end < 0 ? line : line.subarray(0, end);
}

interface Props {
  name: string;
  sample: Uint8Array;
  strings: AllStrings;
  close: (encoding?: string) => void;
}

function EncodingDialog({ name, sample, strings, close }: Props): ReactNode {
  const [encoding, setEncoding] = useState(ENCODINGS[0]!);
  return (
    <Dialog
      title={strings.encodingTitle(name)}
      cancelLabel={strings.cancel}
      onCancel={close}
      actions={
        <Button kind="primary" onClick={() => close(encoding)}>
          {strings.reopen}
        </Button>
      }
    >
      <p>{strings.encodingText}</p>
      <select
        data-autofocus
        className="wxu-input"
        aria-label={strings.encodingLabel}
        value={encoding}
        onChange={({ target }) => setEncoding(target.value)}
      >
        {ENCODINGS.map((label) => (
          <option key={label}>{label}</option>
        ))}
      </select>
      <output className="wxe-sample">{new TextDecoder(encoding).decode(sample).trim()}</output>
    </Dialog>
  );
}
