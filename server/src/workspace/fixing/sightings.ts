import type { Module } from '../../model/names/module';
import { type Finding, isFault } from '../../rules/finding';

/** A finding, with what tells it again after its code has moved. */
export interface Sighting {
  readonly finding: Finding;
  /** The rule and the message, without line numbers. */
  readonly wording: string;
  /** The rule and the underlined text. */
  readonly subject: string;
}

export function sightingOf(finding: Finding, module: Module): Sighting {
  return {
    finding,
    wording: `${finding.rule} ${finding.message.replace(/(?<=line |:)\d+/g, '')}`,
    subject: `${finding.rule} ${module.source(finding.span)}`,
  };
}

/** Those of `now` that are not among `before`. An info that has become a warning is new. */
export function newSightings(now: readonly Sighting[], before: readonly Sighting[]): Sighting[] {
  const unpaired = new Set(before);
  const without = (sightings: readonly Sighting[], key: 'wording' | 'subject'): Sighting[] =>
    sightings.filter((sighting) => {
      for (const earlier of unpaired) {
        const isSame =
          earlier[key] === sighting[key] && (isFault(earlier.finding) || !isFault(sighting.finding));
        if (isSame) return !unpaired.delete(earlier);
      }
      return true;
    });
  return without(without(now, 'wording'), 'subject');
}
