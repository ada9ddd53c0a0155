// What the methods of Django's managers and querysets give, and the fields that lead to other models.

/** `query`: more of the same rows. `pair`: a row, and whether it is new. */
export const QUERY_METHODS: ReadonlyMap<string, 'query' | 'row' | 'optional row' | 'pair'> = new Map(
  (
    [
      [
        'query',
        'all filter exclude order_by reverse distinct none annotate alias select_related prefetch_related ' +
          'select_for_update defer only using db_manager get_queryset iterator',
      ],
      ['row', 'get create earliest latest'],
      ['optional row', 'first last'],
      ['pair', 'get_or_create update_or_create'],
    ] as const
  ).flatMap(([result, names]) => names.split(' ').map((name) => [name, result] as const)),
);

/** The managers that a model has without declaring them. */
export const DEFAULT_MANAGERS = /^(?:objects|_default_manager|_base_manager)$/;

export const RELATIONS: ReadonlyMap<string, 'row' | 'query'> = new Map([
  ['django.ForeignKey', 'row'],
  ['django.OneToOneField', 'row'],
  ['django.ManyToManyField', 'query'],
]);
