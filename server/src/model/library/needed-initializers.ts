// The library classes whose `__init__` must run. The names alone tell them, so the library need not be installed.
import { SIGNAL_CLASSES } from './frameworks';

export interface NeededInitializer {
  /** Matches names in the form of listing.ts. */
  readonly classes: RegExp;
  /** What the person meets without it, as the end of a sentence. */
  readonly consequence: string;
  /** As Python prints it; `%` stands for the name of the user's class. */
  readonly raises: string;
  /** The inherited names that cannot be read or called before it has run. */
  readonly uses?: RegExp;
  /** The inherited names that cannot be assigned to before it has run. */
  readonly sets?: RegExp;
  /** Neither can an instance of these be stored, for which it has another exception. */
  readonly stores?: { readonly classes: RegExp; readonly raises: string };
  /** Nor can the object be the parent of one of these. Its own first parameter is its parent. */
  readonly children?: RegExp;
  /** The library's descriptors that work only afterwards. */
  readonly descriptors?: RegExp;
}

const lacks = (name: string): string => `AttributeError: '%' object has no attribute '${name}'`;

const TORCH_MODULES =
  /^(?:torch\.(?:Module(?:List|Dict)?|Parameter(?:List|Dict)|Sequential|Identity|Flatten|(?:Lazy)?(?:Linear|Conv(?:Transpose)?\dd)|Bilinear|Embedding(?:Bag)?|(?:Batch|Instance)Norm\dd|(?:Layer|Group|RMS)Norm|Dropout(?:\dd)?|(?:Adaptive)?(?:Max|Avg)Pool\dd|(?:RNN|LSTM|GRU)(?:Cell)?|MultiheadAttention|Transformer(?:(?:En|De)coder(?:Layer)?)?|(?:Leaky|P)?ReLU|[GS]?ELU|SiLU|Sigmoid|Tanh|(?:Log)?Softmax|Upsample|\w+Loss)|(?:pytorch_)?lightning\.LightningModule)$/;

const TK_WIDGETS =
  /^tkinter\.(?:BaseWidget|Widget|Toplevel|(?:Label)?[Ff]rame|Label|(?:Check|Radio|Menu)?[Bb]utton|Entry|Text|Canvas|(?:List|Combo|Spin)box|Menu|Scale|Scrollbar|Notebook|Treeview|Progressbar)$/;

/** Every public method of a widget asks the Tcl interpreter. */
const TK_USES = /^[a-z]/;

const QT_CHILDREN =
  /^(?:PyQt|PySide)\.Q(?:Object|Timer|Thread|Action|Menu|\w*(?:Widget|Window|Dialog|Label|Button|Edit|Box|View|Layout|Bar|Frame))$/;

const QT_NEEDS = {
  consequence: 'the Qt object behind it is never made, and its first Qt method raises `RuntimeError`',
  // `tr` and its like work without an object.
  uses: /^(?!tr$|trUtf8$|metaObject$|staticMetaObject$)[a-z][a-zA-Z\d]*_?$/,
  children: QT_CHILDREN,
  descriptors: SIGNAL_CLASSES,
};

export const NEEDED_INITIALIZERS: readonly NeededInitializer[] = [
  {
    classes: /^tkinter\.Tk$/,
    consequence: 'the window has no `tk`, and its first method raises `RecursionError`',
    raises: 'RecursionError: maximum recursion depth exceeded',
    uses: TK_USES,
    children: TK_WIDGETS,
  },
  {
    classes: TK_WIDGETS,
    consequence: 'the widget has no `tk`, and its first method raises `AttributeError`',
    raises: lacks('tk'),
    uses: TK_USES,
    children: TK_WIDGETS,
  },
  {
    classes: /^turtle\.RawTurtle$/,
    consequence: 'the turtle has no position and no screen, and moving it raises `AttributeError`',
    raises: lacks('_position'),
    uses: /^(?:shape|color|pen(?:up|down|size|color)|speed|goto|set(?:heading|pos|position|x|y)|forward|backward|left|right|hideturtle|shapesize|write)$/,
  },
  {
    classes: /^pygame\.(?:Dirty)?Sprite$/,
    consequence: 'adding the sprite to a group raises `AttributeError`',
    raises: lacks('_Sprite__g'),
    uses: /^(?:add|remove|kill|groups|alive)$/,
  },
  {
    classes: /^pygame\.(?:(?:Abstract)?Group|RenderUpdates|OrderedUpdates|LayeredUpdates)$/,
    consequence: 'adding a sprite to the group raises `AttributeError`',
    raises: lacks('spritedict'),
    uses: /^(?:add|remove|sprites|has|empty|draw)$/,
  },
  {
    ...QT_NEEDS,
    classes: /^PyQt\.Q[A-Z]\w+$/,
    raises: 'RuntimeError: super-class __init__() of type % was never called',
  },
  {
    ...QT_NEEDS,
    classes: /^PySide\.Q[A-Z]\w+$/,
    raises: "RuntimeError: '__init__' method of object's base class (%) not called.",
  },
  {
    classes:
      /^kivy\.(?:Widget|\w+Layout|Screen|ScreenManager|Label|Button|Image|Popup|TextInput|ScrollView)$/,
    consequence: 'the widget has no canvas, and adding a child to it raises `AttributeError`',
    raises: lacks('_disabled_count'),
    uses: /^add_widget$/,
  },
  {
    classes: /^kivy\.App$/,
    consequence: '`run()` raises `AttributeError`',
    raises: lacks('built'),
    uses: /^run$/,
  },
  {
    classes: TORCH_MODULES,
    consequence: 'storing a layer fails with "cannot assign module before Module.__init__() call"',
    raises: 'AttributeError: cannot assign module before Module.__init__() call',
    uses: /^(?:register_(?:buffer|parameter|module|forward_hook)|add_module|(?:named_)?(?:parameters|modules|children|buffers)|apply|to|cuda|cpu|train|eval|training|(?:load_)?state_dict)$/,
    stores: {
      classes: new RegExp(`${TORCH_MODULES.source}|^torch\\.Parameter$`),
      raises: 'AttributeError: cannot assign % before Module.__init__() call',
    },
  },
  {
    classes: /^django\.Model$/,
    consequence: 'the object has no `_state` and no field values, and saving it raises `AttributeError`',
    raises: lacks('_state'),
    uses: /^(?:save|refresh_from_db|_state)$/,
  },
  {
    classes: /^django\.(?:Base)?(?:Model)?Form$/,
    consequence: 'the form has no `fields`, and validating it raises `AttributeError`',
    raises: lacks('is_bound'),
    uses: /^(?:fields|instance|initial|data|is_bound|is_valid|errors)$/,
  },
  {
    classes: /^threading\.Thread$/,
    consequence: '`start()` fails with "thread.__init__() not called"',
    raises: 'RuntimeError: thread.__init__() not called',
    uses: /^(?:start|join|setDaemon)$/,
    sets: /^daemon$/,
  },
  {
    classes: /^multiprocessing\.(?:Base)?Process$/,
    consequence: '`start()` raises `AttributeError`',
    raises: lacks('_closed'),
    uses: /^(?:start|join|is_alive|name|daemon|pid)$/,
    sets: /^daemon$/,
  },
  {
    classes: /^unittest\.TestCase$/,
    consequence: 'running any of its tests raises `AttributeError`',
    raises: lacks('_testMethodName'),
    uses: /^(?:addCleanup|assertEqual|id)$/,
  },
  {
    classes: /^io\.(?:StringIO|TextIOWrapper|Buffered(?:Reader|Writer|Random))$/,
    consequence: 'reading or writing fails with "I/O operation on uninitialized object"',
    raises: 'ValueError: I/O operation on uninitialized object',
    uses: /^(?:read|readline|write|seek|tell|getvalue)$/,
  },
  {
    classes: /^sqlite3\.Connection$/,
    consequence: 'no database is opened, and every query raises `ProgrammingError`',
    raises: 'ProgrammingError: Base Connection.__init__ not called.',
    uses: /^(?:cursor|execute|executemany|executescript|commit)$/,
  },
];

/** What people call the parameter that holds a widget's parent. */
export const PARENT_PARAMETERS = /^(?:parent|master|root|container)$/;
