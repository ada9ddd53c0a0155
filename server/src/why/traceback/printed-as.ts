import { headlineOf, type Raised } from './traceback';

/** pytest names a failure once more below its source, and again in its summary. */
const PYTEST_PLACE = /:(\d+): [\w.]+(?::|$)/;
const PYTEST_SUMMARY = /\b(?:FAILED|ERROR) \S+?::(.+?) - /;

/**
 * The exceptions that a line of the output may stand for, in the order in which they were printed.
 * `exception` is the part of the line that names one. A terminal may have cut either short.
 */
export function printedAs(all: readonly Raised[], exception: string, line = ''): Raised[] {
  const wanted = exception.replace(/^(?:\w+\.)+|\.{3}$/g, '').trimEnd();
  const place = PYTEST_PLACE.exec(line);
  const test = PYTEST_SUMMARY.exec(line)?.[1]?.replaceAll('::', '.');
  const endsAtPlace = ({ frames }: Raised): boolean =>
    line.includes(`${frames.at(-1)?.file}:${frames.at(-1)?.line}: `);
  const alike = all.filter((raised) => headlineOf(raised).startsWith(wanted));
  const ofTest = alike.filter((raised) => test !== undefined && raised.test === test);
  const atPlace = alike.filter(endsAtPlace);
  // Such a line has no message, so its place is all that tells it from the other failures.
  if (place && wanted === alike[0]?.type) return atPlace;
  const same = alike.filter((raised) => headlineOf(raised) === wanted);
  return [ofTest, atPlace, same].find((some) => some.length > 0) ?? alike;
}
