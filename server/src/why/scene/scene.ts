import type { Program } from '../../model/classes/program';
import type { PyClass } from '../../model/classes/py-class';
import { moduleOf } from '../../model/names/scope';
import type { Node } from '../../syntax/ast';
import { covers } from '../../syntax/span';
import { fitOf, type Symptom } from '../symptom';
import type { Raised } from '../traceback/traceback';
import { classesInSight, classNamed } from './classes';
import { pointedAt, type Site } from './sites';
import { type Suspect, suspectsIn } from './suspects';

/** One exception, set in the user's code. */
export class Scene {
  constructor(
    readonly program: Program,
    readonly raised: Raised,
    readonly symptom: Symptom,
    /** The frames in the user's files, the outermost first. */
    readonly sites: readonly Site[],
  ) {}

  /** The last of the user's lines that ran. */
  get site(): Site | undefined {
    return this.sites.at(-1);
  }

  /** That line raised the exception itself, and did not call a library that raised it. */
  get failedInOwnCode(): boolean {
    return this.site !== undefined && this.site.frame === this.raised.frames.at(-1);
  }

  /** The user's class that the message names. */
  get owner(): PyClass | undefined {
    return this.classNamed(this.symptom.owner);
  }

  get classesInSight(): PyClass[] {
    return classesInSight(this.program, this.sites);
  }

  /** The same stack, with the failure that hides behind the one that Python reports. */
  asIf(symptom: Symptom): Scene {
    return new Scene(this.program, this.raised, symptom, this.sites);
  }

  classNamed(name: string | undefined): PyClass | undefined {
    return name === undefined ? undefined : classNamed(this.program, name, this.sites);
  }

  /** The nodes of one kind in a site's statement. */
  nodes<Kind extends Node['kind']>(kind: Kind, site = this.site): (Node & { kind: Kind })[] {
    return (site?.nodes ?? []).filter((node): node is Node & { kind: Kind } => node.kind === kind);
  }

  /** The claims about a site's statement, first those that Python points at. */
  suspectsAt(site: Site | undefined): Suspect[] {
    if (!site) return [];
    const here = suspectsIn(this.program, site.module).filter(({ claim }) => isAt(site, claim.node));
    return [...new Set([...pointedAt(site, here, ({ claim }) => claim.node), ...here])];
  }

  /** The claims in the function of a site. */
  suspectsAround(site: Site | undefined): Suspect[] {
    const def = site?.def;
    return def ? suspectsIn(this.program, site.module).filter(({ claim }) => covers(def, claim.node)) : [];
  }

  isOnStack({ claim }: Suspect): boolean {
    return this.sites.some((site) => isAt(site, claim.node));
  }

  /** Whether the claim predicts just this failure. */
  readonly isPredictedBy = ({ predicted }: Suspect): boolean => fitOf(predicted, this.symptom) === 'same';

  /** Whether the claim gives the failing statement as its evidence. */
  readonly isCitedBy = ({ claim }: Suspect): boolean => {
    const { site } = this;
    return (claim.related ?? []).some(
      (place) =>
        place !== undefined &&
        place.path === site?.module.path &&
        site.nodes.some(({ start, end }) => start === place.span.start && end === place.span.end),
    );
  };
}

function isAt({ nodes, module }: Site, node: Node): boolean {
  // The fields of `str.format` are nodes that the tree does not have.
  const isInString = (): boolean =>
    moduleOf(node) === module && nodes.some((one) => one.kind === 'String' && covers(one, node));
  return nodes.includes(node) || isInString();
}
