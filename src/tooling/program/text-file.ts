import { isUtf8 } from 'node:buffer';

export interface TextFile {
  readonly text: string;
  /** It is neither UTF-8 nor UTF-16, so its letters beyond ASCII may be wrong. */
  readonly isGuessed: boolean;
  /** Turns changed text back into bytes, in the file's own encoding. */
  encode(text: string): Buffer;
}

/** Reads UTF-8 and UTF-16, with or without a BOM. Anything else passes through byte for byte. */
export function decode(bytes: Buffer): TextFile {
  const head = bytes.subarray(0, 2).toString('hex');
  const isEven = bytes.length % 2 === 0;
  const isBigEndian = isEven && /^(feff|00..)$/.test(head);
  const isLittleEndian = isEven && /^(fffe|..00)$/.test(head);
  const encoding = isBigEndian || isLittleEndian ? 'utf16le' : isUtf8(bytes) ? 'utf8' : 'latin1';
  const swap = (buffer: Buffer): Buffer => (isBigEndian ? Buffer.from(buffer).swap16() : buffer);

  const text = swap(bytes).toString(encoding);
  const bom = text.startsWith('\uFEFF') ? '\uFEFF' : '';
  return {
    text: text.slice(bom.length),
    isGuessed: encoding === 'latin1',
    encode: (changed) => swap(Buffer.from(bom + changed, encoding)),
  };
}
