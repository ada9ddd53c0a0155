import { frameworkRoleOf } from '../model/classes/declared-fields';
import type { Ancestor } from '../model/classes/hierarchy';
import type { Member } from '../model/classes/members';
import type { PyClass } from '../model/classes/py-class';
import { allFields, recordOf } from '../model/classes/records';
import { classWrites, instanceWrites } from '../model/classes/writes';
import { tableModuleName } from '../model/library/standard-table';
import { isSpecialName, unmangle } from '../model/names/access';
import type { Module } from '../model/names/module';
import type { Node } from '../syntax/ast';
import { distinctLabels } from './class-labels';
import { constructionOrder } from './construction';
import type { ClassBox, Hierarchy, MemberRow } from './hierarchy-data';
import type { Place } from './markup';
import { hiddenBy, isDataDescriptor, isField, kindWord } from './members';
import { placeOf } from './names';

type Locate<Located> = (target: Node | Member) => Located | undefined;

/** The class, its ancestors and their members. `locate` turns a place into the front end's form of it. */
export function describeHierarchy<Located>(
  cls: PyClass,
  locate: (place: Place) => Located,
): Hierarchy<Located> {
  const located: Locate<Located> = (target) => {
    const place = placeOf(target);
    return place && locate(place);
  };
  const labels = distinctLabels(cls.mro);
  const label = (ancestor: Ancestor): string => labels.get(ancestor) ?? ancestor.name;
  const indexes = new Map(cls.mro.map((ancestor, index) => [ancestor, index]));
  const classes = cls.mro.map((ancestor): ClassBox<Located> => {
    const bases = directBases(ancestor, cls).flatMap((base) => indexes.get(base) ?? []);
    const box = { name: label(ancestor), bases, classAttributes: [], instanceAttributes: [], methods: [] };
    if (!ancestor.isKnown) return { ...box, unknown: true };
    const known = { ...box, module: moduleLabel(ancestor.module), place: located(ancestor.node) };
    // The members of a built-in class would bury those that the diagram is about.
    return ancestor.table ? known : { ...known, ...memberRows(ancestor, cls, located, label) };
  });
  const order = orderOf(cls);
  const construction =
    order === 'refused' ? { runs: [], skipped: [], complete: true } : constructionOrder(cls, located, label);
  return { classes, order, construction };
}

export function orderOf(cls: PyClass): Hierarchy<unknown>['order'] {
  if (cls.hasNoValidMro) return 'refused';
  if (cls.hasUnknownBase) return 'partial';
  return cls.hasCertainMro ? 'known' : 'as-written';
}

/** Those that are written, and those that Python adds: `Generic`, or else `object`. */
function directBases(cls: Ancestor, subject: PyClass): readonly Ancestor[] {
  if (!cls.isKnown) return subject.mro.slice(-1).filter((last) => last !== cls);
  if (cls.bases.length === 0) return cls.mro.slice(1, 2);
  const written = cls.bases.map(({ ancestor }) => ancestor).filter((base) => base !== cls);
  const inherited = new Set(written.flatMap((base) => (base.isKnown ? base.mro : [base])));
  return [...new Set(written), ...cls.mro.slice(1, -1).filter((ancestor) => !inherited.has(ancestor))];
}

/** The last folder and the file's name: enough to tell classes of one name apart. */
export function moduleLabel({ path }: Module): string {
  return tableModuleName(path) ?? path.split(/[/:]/).slice(-2).join('/');
}

function memberRows<Located>(
  owner: PyClass,
  subject: PyClass,
  located: Locate<Located>,
  label: (cls: Ancestor) => string,
): Pick<ClassBox<Located>, 'classAttributes' | 'instanceAttributes' | 'methods'> {
  const ownerOf = (member: Member | undefined): string | undefined => member && label(member.owner);
  const rowOf = (member: Member): MemberRow<Located> => {
    const kind = frameworkRoleOf(member, subject) ?? kindWord(member);
    const winner = subject.find(member.name);
    return {
      name: unmangle(member.name),
      kind: kind === 'method' || kind === 'class attribute' ? undefined : kind,
      place: located(member),
      overrides: ownerOf(hiddenBy(member, subject)),
      overriddenBy: winner?.owner === owner ? undefined : ownerOf(winner),
    };
  };
  const members = [...owner.members.values()].filter(({ name }) => !isField(owner, name));
  const isCode = (member: Member): boolean =>
    member.isMethod || member.kind === 'property' || member.fn !== undefined;
  const classAttributes = members
    .filter((member) => !isCode(member) && member.kind !== 'slot' && !isSpecialName(member.name))
    .map(rowOf);
  for (const [name, [write]] of classWrites(owner)) {
    if (write && !subject.find(name)) {
      classAttributes.push({ name: unmangle(name), place: located(write.node) });
    }
  }

  const stored = new Map<string, MemberRow<Located>>();
  const store = (name: string, target: Node | Member | undefined, kind?: string): void => {
    const hidden = kind ? undefined : subject.find(name);
    if (stored.has(name) || !target || (hidden && isDataDescriptor(hidden) && hidden.kind !== 'slot')) return;
    const hides = hidden?.kind === 'slot' ? undefined : ownerOf(hidden);
    stored.set(name, { name: unmangle(name), kind, place: located(target), hides });
  };
  for (const [name, node] of owner.scope.annotated ?? []) {
    const field = allFields(owner).get(name);
    if (isField(owner, name) && (!field?.parameter || field.isStored)) store(name, node, 'field');
  }
  for (const { name, node, isStored } of recordOf(owner)?.ownFields ?? []) {
    if (isStored) store(name, node, 'field');
  }
  for (const member of members) if (member.kind === 'slot') store(member.name, member, 'slot');
  for (const [name, [write]] of instanceWrites(owner)) store(name, write?.node);
  return {
    classAttributes,
    instanceAttributes: [...stored.values()],
    methods: members.filter(isCode).map(rowOf),
  };
}
