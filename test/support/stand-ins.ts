import { parseFixture } from './fixture';
import { MAIN } from './memory';

/** Just enough of each library, written for these tests, for the code of its users to run. */
const { files } = parseFixture(`
  --- site-packages/django/__init__.py
  --- site-packages/django/db/__init__.py
  --- site-packages/django/db/models.py
  class Field:
      def __init__(self, *args, **options): self.default = options.get("default")
  CharField = IntegerField = Field
  class ModelBase(type):
      def __init__(cls, *args):
          for name in ("objects", "pk", "id"):
              setattr(cls, name, None)
  class Model(metaclass=ModelBase):
      def __init__(self, **values):
          for name, value in values.items():
              setattr(self, name, value)
      def save(self, *args, **options): ...
  --- site-packages/django/db/migrations.py
  class Migration:
      operations = []
      dependencies = []
      def __init__(self):
          self.operations = list(self.__class__.operations)
          self.dependencies = list(self.__class__.dependencies)
  --- site-packages/django/contrib/admin.py
  class ModelAdmin:
      list_display = ()
      inlines = ()
  def display(**options): return lambda method: method
  --- site-packages/django/forms.py
  from django.db.models import CharField
  class Form:
      base_fields = {}
      def __init__(self, data=None):
          self.fields = dict(self.base_fields)
      def full_clean(self):
          self.cleaned_data = {}
  --- site-packages/django/utils/functional.py
  class classproperty:
      def __init__(self, method): self.method = method
      def __get__(self, instance, owner): return self.method(owner)
  --- site-packages/rest_framework/serializers.py
  class ModelSerializer: pass
  --- site-packages/sqlalchemy/__init__.py
  class Column:
      def __init__(self, *args): ...
      def __add__(self, other): return self
  --- site-packages/sqlalchemy/orm.py
  from django.utils.functional import classproperty
  class declared_attr(classproperty): pass
  def declarative_base(): return type("Base", (), {"__init__": lambda self, **values: None})
  --- site-packages/sqlalchemy/ext/hybrid.py
  class hybrid_property(property):
      def expression(self, method): return self
  def hybrid_method(method): return classmethod(method)
  --- site-packages/pydantic/__init__.py
  import copy
  class BaseModel:
      def __init__(self, **values):
          for name in self.__annotations__:
              setattr(self, name, values.get(name, copy.copy(getattr(self, name, None))))
  def field_validator(*names, **options): return lambda method: method
  validator = model_validator = field_validator
  --- site-packages/msgspec/__init__.py
  import pydantic
  class Struct(pydantic.BaseModel): pass
  --- site-packages/sqlmodel/__init__.py
  import pydantic
  class SQLModel(pydantic.BaseModel): pass
  --- site-packages/attrs/__init__.py
  class Field:
      def validator(self, method): return method
      default = validator
  def field(**options): return Field()
  def define(cls):
      cls.__init__ = lambda self, *args, **values: None
      return cls
  --- site-packages/zope/interface/__init__.py
  class Interface: pass
  def implementer(*interfaces): return lambda cls: cls
`);
delete files[MAIN];

export const STAND_INS = files;
