import { describeBlindSpot } from '../../explain/blind-spots';
import type { Program } from '../../model/classes/program';
import { blindSpotsOf } from '../../model/definitions/possible-definitions';
import type { Module } from '../../model/names/module';
import { descendants } from '../../syntax/walk';

const MOST_CAUSES = 20;

/** Counts the classes on which a missing attribute cannot be told, for `--verbose`. */
export class Coverage {
  private classes = 0;
  private unchecked = 0;
  private readonly byCause = new Map<string, number>();

  add(program: Program, module: Module): void {
    for (const node of descendants(module.tree, 'ClassDef')) {
      const causes = blindSpotsOf(program.classOf(node)).map((origin) => describeBlindSpot(origin));
      this.classes++;
      if (causes.length > 0) this.unchecked++;
      for (const cause of causes) this.byCause.set(cause, (this.byCause.get(cause) ?? 0) + 1);
    }
  }

  describe(): string[] {
    const causes = [...this.byCause].sort(([, a], [, b]) => b - a);
    const width = String(causes[0]?.[1]).length;
    return [
      `Classes not checked for missing attributes, except evident typos: ${this.unchecked} of ${this.classes}`,
      ...causes.slice(0, MOST_CAUSES).map(([cause, count]) => `  ${String(count).padStart(width)}  ${cause}`),
      ...(causes.length > MOST_CAUSES ? [`  and ${causes.length - MOST_CAUSES} rarer causes`] : []),
    ];
  }
}
