import { unmangle } from '../model/names/access';
import { type Candidate, type Inference, type Provenance, provenanceOf } from '../model/objects/inference';
import type { Evidence } from './finding';
import { anInstanceOf, evidence } from './wording';

const MOST_STEPS = 6;

function describe({ how, name }: Provenance, { inferred }: Candidate): string | undefined {
  const what = inferred.kind === 'instance' ? `\`${inferred.cls.name}\`` : 'class';
  switch (how) {
    case 'made':
      return `The ${what} is made here`;
    case 'declared':
      return `The ${what} is declared here`;
    case 'recognised':
      return `Taken for ${anInstanceOf(name ?? '')}, which alone has all that is used on this object`;
    case 'tested':
      return `Known to be ${inferred.kind === 'instance' ? anInstanceOf(inferred.cls.name) : 'a class'} from here`;
    case 'passed':
      return `Passed as \`${name}\` here`;
    case 'stored':
      return `Stored in \`${unmangle(name ?? '')}\` here`;
    case 'returned':
      return `Returned by \`${name}()\` here`;
    case 'added':
      return 'Put into the container here';
    default:
      return undefined;
  }
}

/** How the first of the objects got there, where that is not plain to see. */
export function provenanceEvidence({ candidates: [first] }: Inference): (Evidence | undefined)[] {
  const steps = first ? provenanceOf(first) : [];
  if (!first || steps.every(({ how }) => how === 'made')) return [];
  // A class that is called has come some way itself; the object's own begins with the call.
  const start = Math.max(
    steps.findLastIndex(({ how }) => how === 'made'),
    0,
  );
  return steps.slice(start, start + MOST_STEPS).map((step) => {
    const message = describe(step, first);
    return message === undefined ? undefined : evidence(step.node, message);
  });
}
