// Plain data, so that it can be sent to the diagram panel. `Place` is the front end's way to point at source.

export interface MemberRow<Place> {
  readonly name: string;
  /** Set where the section's heading does not say it: "property", "class method". */
  readonly kind?: string;
  readonly place?: Place;
  /** The next class in the MRO that has the same name. */
  readonly overrides?: string;
  /** The earlier class whose member of this name is found instead. */
  readonly overriddenBy?: string;
  /** Of an instance attribute: the class whose member of this name it stands before. */
  readonly hides?: string;
}

export interface ClassBox<Place> {
  readonly name: string;
  readonly module?: string;
  readonly place?: Place;
  /** A base that could not be resolved, so that nothing is known of its members. */
  readonly unknown?: true;
  /** Indexes into `Hierarchy.classes`, in the order written. */
  readonly bases: readonly number[];
  readonly classAttributes: readonly MemberRow<Place>[];
  readonly instanceAttributes: readonly MemberRow<Place>[];
  readonly methods: readonly MemberRow<Place>[];
}

export interface Initializer<Place> {
  /** Index into `Hierarchy.classes`; -1 for an `__init__` that is borrowed from an unrelated class. */
  readonly owner: number;
  /** `Account.__init__` */
  readonly name: string;
  readonly place?: Place;
  /** The attributes that it sets, itself or through helpers. */
  readonly sets: readonly string[];
}

export interface InitializerRun<Place> extends Initializer<Place> {
  /** The class whose `__init__` calls this one. */
  readonly caller?: number;
  /** It also sets attributes whose names the text does not show. */
  readonly computesNames: boolean;
  /** It runs on some paths only. */
  readonly conditional: boolean;
  /** It has already run for this instance. */
  readonly repeated: boolean;
}

export interface ConstructionOrder<Place> {
  /** In the order in which they start. */
  readonly runs: readonly InitializerRun<Place>[];
  readonly skipped: readonly Initializer<Place>[];
  /** False where the calls lead into code that cannot be seen. */
  readonly complete: boolean;
}

export interface Hierarchy<Place> {
  /** The class and its ancestors, in method resolution order. */
  readonly classes: readonly ClassBox<Place>[];
  /** `ORDER_CAVEATS` says what each means. */
  readonly order: 'known' | 'partial' | 'as-written' | 'refused';
  readonly construction: ConstructionOrder<Place>;
}
