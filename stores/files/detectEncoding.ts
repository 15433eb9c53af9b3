import iconv from 'iconv-lite';

export interface Encoding {
  encoding: string;
  warning?: string;
}

type Bytes = () => AsyncIterable<Buffer>;

const notText = [
  ['PK\x03\x04', 'is a zip archive or an Excel workbook. Unpack it, or save the sheet as CSV.'],
  ['\xd0\xcf\x11\xe0', 'is an Excel workbook. Save the sheet as CSV.'],
  ['\x1f\x8b', 'is compressed with gzip. Unpack it first.'],
  ['%PDF', 'is a PDF document, not a store export.'],
] as const;

const byteOrderMarks = [
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
  ['\xef\xbb\xbf', 'utf-8'],
] as const;

/** Tells a file's encoding by its byte order mark, else by all of its bytes: the first accent may come late. */
export async function detectEncoding(bytes: Bytes, refuse: (reason: string) => Error): Promise<Encoding> {
  let start = '';
  for await (const chunk of bytes()) if ((start += chunk.toString('latin1', 0, 4096))) break;

  for (const [magic, reason] of notText) if (start.startsWith(magic)) throw refuse(reason);
  for (const [mark, encoding] of byteOrderMarks) if (start.startsWith(mark)) return { encoding };
  const zeros = [...start.matchAll(/\0/g)].map(({ index }) => index % 2);
  if (zeros.length > start.length / 8) {
    const odd = zeros.filter((parity) => parity === 1).length / zeros.length;
    if (odd > 0.9 || odd < 0.1) return { encoding: odd > 0.9 ? 'utf-16le' : 'utf-16be' };
    throw refuse('is not a text file.');
  }

  const { valid, invalid, runs } = await countUtf8(bytes);
  if (invalid === 0) return { encoding: 'utf-8' };
  const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(start)?.[1] ?? '';
  const isWestern = /^(iso-8859-1|latin1)$/i.test(declared);
  if (declared !== '' && iconv.encodingExists(declared)) return { encoding: isWestern ? 'windows-1252' : declared };
  if (valid > invalid) {
    return { encoding: 'utf-8', warning: `The file is UTF-8 but for ${invalid} broken characters, which show as �.` };
  }
  // Western text has an accent here and there. In other scripts' code pages, whole words lie outside ASCII.
  if (runs * 30 > valid + invalid) {
    throw refuse('is in neither UTF-8, UTF-16 nor Windows-1252. Save it as UTF-8 ("CSV UTF-8" in Excel).');
  }
  return { encoding: 'windows-1252', warning: 'The file is not UTF-8, so it was read as Windows-1252.' };
}

/** Counts the characters outside ASCII that are UTF-8, those that are not, and the runs of four or more. */
async function countUtf8(bytes: Bytes): Promise<{ valid: number; invalid: number; runs: number }> {
  const decoder = iconv.getDecoder('utf-8');
  const counts = { valid: 0, invalid: 0, runs: 0 };
  const replacement = Buffer.from('\ufffd');
  let last: Buffer = Buffer.alloc(0);
  for await (const chunk of bytes()) {
    const text = decoder.write(chunk);
    const broken = text.split('\ufffd').length - 1;
    // A replacement character that is in the file itself is sound UTF-8.
    const joined = broken > 0 ? Buffer.concat([last.subarray(-2), chunk]).toString('latin1') : '';
    const invalid = broken - (joined.split(replacement.toString('latin1')).length - 1);
    counts.invalid += invalid;
    counts.valid += text.replace(/[\0-\x7f]+/g, '').length - invalid;
    if (invalid > 0) counts.runs += joined.match(/[\x80-\xff]{4,}/g)?.length ?? 0;
    last = chunk;
  }
  return counts;
}
