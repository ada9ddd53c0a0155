// Calls in a class body that only describe something, which the framework then puts in their place.

export interface DeclaredField {
  readonly role: 'model field' | 'many-to-many field' | 'manager' | 'form field' | 'mapped attribute';
  /** The class whose body it stands in inherits from one of these. */
  readonly owners?: readonly string[];
  /** The callee or one of its ancestors, named as in listing.ts. */
  readonly makers: RegExp;
}

const DJANGO_MODELS = ['django.Model'];

/** The first that fits counts. */
export const DECLARED_FIELDS: readonly DeclaredField[] = [
  {
    role: 'many-to-many field',
    owners: DJANGO_MODELS,
    makers: /^django\.(?:ManyToManyField|GenericRelation)$/,
  },
  { role: 'model field', owners: DJANGO_MODELS, makers: /^django\.\w*(?:Field|ForeignKey)$/ },
  { role: 'manager', owners: DJANGO_MODELS, makers: /^django\.\w*Manager$/ },
  { role: 'form field', owners: ['django.Form', 'django.ModelForm'], makers: /^django\.\w*Field$/ },
  {
    role: 'form field',
    owners: ['rest_framework.Serializer', 'rest_framework.ModelSerializer'],
    makers: /^rest_framework\.\w*Field$/,
  },
  { role: 'mapped attribute', makers: /^sqlalchemy\.(?:Column|mapped_column|relationship)$/ },
];
