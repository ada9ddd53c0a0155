import assert from 'node:assert/strict';
import { runPython } from '../support/cpython';
import { python } from '../support/fixture';
import { type Files, MAIN, MemoryProject, failsCheck } from '../support/memory';
import { STAND_INS } from '../support/stand-ins';

const PROGRAMS = {
  'Django models': `
    from django.db import models
    from django.utils.functional import classproperty
    class Post(models.Model):
        STATES = [("d", "draft")]
        title = models.CharField(choices=STATES)
        views = models.IntegerField(default=0)
        class Meta:
            ordering = ["title"]
            indexes = []
        def save(self, *args, **kwargs):
            self.views += 1
            super().save(*args, **kwargs)
            return self.pk, Post.objects
        @classproperty
        def label(cls):
            return cls.__name__
    Post(title="a", views=0).save(), Post.label.upper()
  `,
  'Django admin classes, forms and migrations': `
    from django import forms
    from django.contrib import admin
    from django.db import migrations
    class PostAdmin(admin.ModelAdmin):
        list_display = ["title", "short"]
        inlines = []
        @admin.display(description="Short")
        def short(self, post): ...
        short.boolean = True
    class PostForm(forms.Form):
        title = forms.CharField()
        def __init__(self, *args, **kwargs):
            super().__init__(*args, **kwargs)
            self.fields["extra"] = forms.CharField()
        def clean(self):
            return self.cleaned_data
    class Migration(migrations.Migration):
        dependencies = [("blog", "0001")]
        operations = []
    PostForm({}), Migration()
  `,
  'DRF serializers': `
    from rest_framework import serializers
    class PostSerializer(serializers.ModelSerializer):
        class Meta:
            fields = ["id"]
            extra_kwargs = {}
    class LongSerializer(PostSerializer):
        class Meta(PostSerializer.Meta):
            fields = PostSerializer.Meta.fields + ["body"]
  `,
  'SQLAlchemy models': `
    from sqlalchemy import Column
    from sqlalchemy.ext.hybrid import hybrid_method, hybrid_property
    from sqlalchemy.orm import declarative_base, declared_attr
    Base = declarative_base()
    class Named:
        @declared_attr
        def __tablename__(cls):
            return cls.__name__.lower()
    class Span(Named, Base):
        __table_args__ = {"schema": "time"}
        start = Column(int)
        def __init__(self, start):
            self.start = start
            self.start += 1
        @hybrid_property
        def end(self): return self.start + 1
        @end.expression
        def end(cls): return cls.start + 1
        @hybrid_method
        def has(self, point): return self.start
    Span(1).end, Span.has(1), Span.__tablename__
  `,
  'pydantic validators and Config': `
    from pydantic import BaseModel, field_validator, model_validator, validator
    class User(BaseModel):
        tags: list[str] = []
        logins: int = 0
        model_config = {"frozen": False}
        class Config:
            json_encoders = {}
        @validator("tags")
        def old_style(cls, value): return cls.__name__ and value
        @field_validator("tags")
        @classmethod
        def new_style(cls, value): return value
        @model_validator(mode="after")
        def whole(self): return self
        def log_in(self):
            self.tags.append("seen")
            self.logins += 1
    User(logins=1).log_in()
    assert User().tags == []
  `,
  'msgspec and SQLModel fields': `
    import msgspec, sqlmodel
    class Event(msgspec.Struct):
        tags: list = []
    class Hero(sqlmodel.SQLModel):
        powers: list = []
    Event().tags.append(1), Hero().powers.append(1)
    assert Event().tags == Hero().powers == []
  `,
  'attrs validators and defaults': `
    import attrs
    @attrs.define
    class Order:
        _size: int = attrs.field(default=1)
        lines: list = attrs.field()
        @_size.validator
        def _check(self, attribute, value): ...
        @lines.default
        def _no_lines(self): return []
    Order(size=2), Order(2, [])
  `,
  'zope interfaces': `
    from zope.interface import Interface, implementer
    class IStore(Interface):
        def clear(): "Forgets all."
        def get(key): "Finds one."
    class ICache(IStore):
        def expire(): "Forgets the old."
    @implementer(ICache)
    class Cache:
        def clear(self): ...
  `,
};

function complaints(files: Files) {
  return new MemoryProject(files)
    .findings()
    .filter(failsCheck)
    .map(({ rule, message }) => `${rule}: ${message}`);
}

describe('correct use of a library gets no error or warning', () => {
  for (const [name, source] of Object.entries(PROGRAMS)) {
    const program = { [MAIN]: python(source) };

    it(`${name}, with the library installed`, async () => {
      assert.equal((await runPython({ ...program, ...STAND_INS })).error, undefined);
      assert.deepEqual(complaints({ ...program, ...STAND_INS }), []);
    });

    it(`${name}, with the library missing`, () => assert.deepEqual(complaints(program), []));
  }
});
