// What frameworks really give their subclasses, where their code looks as if it could give anything.
import { listed } from './listing';

export interface Framework {
  /** Classes and metaclasses whose `__getattr__`, computed writes or stubs add only the names below. */
  readonly classes: RegExp;
  /** What they add to every class. */
  readonly supplies?: RegExp;
  /** What some version may have, although the one that is read lacks it. */
  readonly mayHave?: RegExp;
}

export const FRAMEWORKS: readonly Framework[] = [
  {
    // The root window hands other names on to the Tcl interpreter.
    classes: /^tkinter\.Tk$/,
    supplies:
      /^(?:call|eval|evalfile|record|adderrorinfo|(?:create|delete)(?:command|filehandler)|createtimerhandler|dooneevent|expr(?:boolean|double|long|string)|global(?:get|set|unset)var|unsetvar|interpaddr|split|splitlist|wantobjects|willdispatch)$/,
  },
  { classes: /^tkinter\.(?!Tix)/, mayHave: /^(?:_\w+|tk_\w+|busy\w*|(?:after|info)_\w+)$/ },
  { classes: /^turtle\./, mayHave: /^(?:teleport|fill|poly)$/ },
  { classes: /^pygame\.\w*(?:Sprite|Group|Updates)$/, mayHave: /^(?:image|rect|layer)$/ },
  {
    // Accessors and signals come and go between versions, and some stubs list no signals.
    classes: /^(?:PyQt|PySide|shiboken\d|sip)\.(?:Q[A-Z]\w+|(?:simple)?wrapper|Object)$/,
    supplies: /^(?:staticMetaObject|pyqtConfigure|(?:exec|print|raise)_?|connect|emit)$/,
    mayHave:
      /^(?:set|is|has)[A-Z]|^[A-Z]|^[a-z]+[A-Z]\w*ed$|^(?:clicked|pressed|released|toggled|triggered|started|finished|accepted|rejected|activated|destroyed|timeout)$/,
  },
  { classes: /^torch\.Module$/ },
  // These store only under the names of the traits that a class declares.
  {
    classes: /^traitlets\.(?:(?:Meta)?Has(?:Traits|Descriptors)|(?:Logging|Singleton)?Configurable)$/,
    supplies: /^_/,
  },
  {
    classes: /^django\.Model(?:Base)?$/,
    supplies:
      /^(?:id|pk|objects|DoesNotExist|MultipleObjectsReturned|NotUpdated|_(?:meta|state|order|default_manager|base_manager|prefetched_objects_cache)|\w+_(?:set|ptr|ptr_id)|[gs]et_\w+_order|get_(?:next|previous)_in_order|[a-z]\w*__\w+)$/,
  },
  {
    classes: /^django\.(?:MediaDefiningClass|(?:DeclarativeFields|ModelForm)Metaclass)$/,
    supplies: /^(?:media|base_fields|declared_fields|_meta)$/,
  },
  { classes: /^django\.(?:Base)?(?:Model)?Form$/ },
  // `as_view` takes only the names that the class has already.
  { classes: /^django\.View$/ },
  {
    classes: /^(?:threading\.(?:Thread|Timer)|multiprocessing\.(?:Base)?Process)$/,
    mayHave: /^_|^(?:isAlive|interrupt)$/,
  },
  { classes: /^unittest\.(?:IsolatedAsyncio)?TestCase$/, mayHave: /^(?:_|assert|fail|enter)/ },
];

/** All that a base can have where its library is not installed. */
export const UNREAD_NAMES: readonly { readonly classes: RegExp; readonly names: RegExp }[] = [
  // Qt writes no underscore inside a name.
  { classes: /^(?:PyQt|PySide)\.Q[A-Z]\w+$/, names: /^(?:[a-zA-Z\d]+_?|[A-Z]\w+|qt_\w+|__\w+__)$/ },
  // GObject and GTK have no private names that a subclass would use.
  { classes: /^gi\.[A-Z]\w+$/, names: /^(?!_[^_])/ },
  {
    classes: /^pygame\.Sprite$/,
    names: /^(?:_\w+|(?:add|remove)(?:_internal)?|update|kill|groups|alive|layer|image|rect)$/,
  },
  {
    classes: /^torch\.Module$/,
    names:
      /^(?:(?:_|register_|named_|get_|set_|to_)\w+|add_module|apply|b?float(?:16)?|buffers|call_super_init|children|compile|cpu|cuda|double|dump_patches|eval|extra_repr|forward|half|[ix]pu|(?:load_)?state_dict|modules|mtia|parameters|requires_grad_|share_memory|to|train|training|type|zero_grad|T_destination)$/,
  },
];

/** Methods of a torch module that work like `setattr`. */
export const NAMING_METHODS: readonly string[] = [
  'register_buffer',
  'register_parameter',
  'register_module',
  'add_module',
];

/** What is stored in these dicts of a torch module becomes an attribute. */
export const TORCH_REGISTRIES: readonly string[] = ['_modules', '_parameters', '_buffers'];

/** These keep or show an object that they are given, and set nothing on it but what is listed above. */
export const QUIET_CLASSES =
  /^(?:(?:PyQt|PySide)\.Q(?!UiLoader)[A-Z]|(?:tkinter|turtle|pygame|threading|multiprocessing)\.[A-Z]|django\.)/;

/** They give the object an attribute for each widget in a file. */
export const FORM_LOADERS = listed({ 'PyQt PySide': 'loadUi' });

/** A library calls these methods of its subclasses with just these arguments. */
export const CALLED_HOOKS: readonly {
  readonly classes: RegExp;
  readonly methods: RegExp;
  readonly passes: readonly string[];
}[] = [
  { classes: /^datetime\.tzinfo$/, methods: /^(?:tzname|utcoffset|dst|fromutc)$/, passes: ['dt'] },
  {
    classes: /^(?:PyQt|PySide)\.Q(?:\w*Widget|MainWindow|Dialog|Frame|Label|\w+(?:Button|Edit|View))$/,
    methods:
      /^(?:paint|close|resize|show|hide|wheel|enter|leave|drop|contextMenu|key(?:Press|Release)|mouse(?:Press|Release|Move|DoubleClick)|focus(?:In|Out)|drag(?:Enter|Move|Leave))Event$/,
    passes: ['event'],
  },
  { classes: /^(?:PyQt|PySide)\.Q[A-Z]\w+$/, methods: /^eventFilter$/, passes: ['watched', 'event'] },
  {
    classes: /^kivy\.(?:Widget|\w+Layout|Screen|Label|Button)$/,
    methods: /^on_touch_(?:down|move|up)$/,
    passes: ['touch'],
  },
];

export const SIGNAL_CLASSES = /^(?:PyQt|PySide)\.(?:pyqt)?Signal$/;

/** Descriptors, which do nothing on an instance. */
export const CLASS_BODY_ONLY = new RegExp(`^builtins\\.property$|${SIGNAL_CLASSES.source}`);
