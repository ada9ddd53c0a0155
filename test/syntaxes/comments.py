## SYNTAX TEST "source.python" "comments that silence findings"

items = []  # classwise: ignore[mutable-class-attribute, legacy-super] shared on purpose
##            ^^^^^^^^^ keyword.other.directive.classwise
##                     ^ punctuation.separator.key-value.classwise
##                       ^^^^^^ keyword.control.ignore.classwise
##                             ^ punctuation.section.brackets.begin.classwise
##                              ^^^^^^^^^^^^^^^^^^^^^^^ entity.name.type.rule.classwise
##                                                     ^ punctuation.separator.comma.classwise
##                                                       ^^^^^^^^^^^^ entity.name.type.rule.classwise
##                                                                   ^ punctuation.section.brackets.end.classwise
##                                                                     ^^^^^^^^^^^^^^^^^ comment.line.number-sign.python - meta.directive.classwise

  #classwise:ignore-file[missing-self]
## ^^^^^^^^^ keyword.other.directive.classwise
##           ^^^^^^^^^^^ keyword.control.ignore.classwise
##                       ^^^^^^^^^^^^ entity.name.type.rule.classwise

items = []  # noqa  # classwise: ignore every rule
##            ^^^^ - meta.directive.classwise
##                               ^^^^^^ keyword.control.ignore.classwise
##                                      ^^^^^^^^^^ - meta.directive.classwise

items = []  # classwise: ignore[still-typi
##                              ^^^^^^^^^^ entity.name.type.rule.classwise
after = []
## <----- - meta.directive.classwise comment.line.number-sign.python

items = []  # see classwise: ignore[a]
##                ^^^^^^^^^^^^^^^^^^^^ - meta.directive.classwise

items = []  # classwise: ignored
##            ^^^^^^^^^^^^^^^^^^ - meta.directive.classwise

text = "# classwise: ignore[a]"
##        ^^^^^^^^^^^^^^^^^^^^ string.quoted.single.python - meta.directive.classwise
