// The parameters of libraries that want a callable. The receiver is seldom known, so they go by name.

interface CallbackParameter {
  /** The last name of what is called. */
  readonly callee: RegExp;
  readonly position?: number;
  readonly keyword?: RegExp;
  /** What the library passes to the callable. */
  readonly passes?: readonly string[];
  /** It also fills any optional parameter that the callable has. */
  readonly fillsOptional?: true;
}

export const CALLBACK_PARAMETERS: readonly CallbackParameter[] = [
  // tkinter
  { callee: /^Scale$/, keyword: /^command$/, passes: ['value'] },
  { callee: /^OptionMenu$/, keyword: /^command$/, passes: ['value'] },
  {
    callee: /^(?:\w*[Bb]utton|\w*Spinbox|config|configure|heading|add_\w+|entryconfig\w*)$/,
    keyword: /^(?:post)?command$/,
  },
  { callee: /^bind(?:_all)?$/, position: 1, keyword: /^func$/, passes: ['event'] },
  { callee: /^(?:tag_bind|bind_class)$/, position: 2, keyword: /^func$/, passes: ['event'] },
  { callee: /^(?:after|protocol|wm_protocol)$/, position: 1, keyword: /^func$/ },
  { callee: /^after_idle$/, position: 0, keyword: /^func$/ },
  { callee: /^trace(?:_add|_variable)?$/, position: 1, keyword: /^callback$/, passes: ['*args'] },
  // turtle
  { callee: /^on(?:key(?:press|release)?|timer)$/, position: 0, keyword: /^fun$/ },
  { callee: /^on(?:(?:screen)?click|drag|release)$/, position: 0, keyword: /^fun$/, passes: ['x', 'y'] },
  // Qt
  { callee: /^connect$/, position: 0, keyword: /^slot$/, fillsOptional: true },
  { callee: /^singleShot$/, position: 1 },
  { callee: /^(?:QAction|QPushButton)$/, keyword: /^(?:triggered|clicked)$/, fillsOptional: true },
  // Kivy
  { callee: /^(?:bind|[A-Z]\w*Button|Button)$/, keyword: /^on_[a-z_]+$/, passes: ['*args'] },
  {
    callee: /^(?:schedule_(?:once|interval)|create_trigger)$/,
    position: 0,
    keyword: /^callback$/,
    passes: ['dt'],
  },
  // Threads, processes and event loops
  { callee: /^(?:Thread|Process)$/, keyword: /^target$/ },
  { callee: /^Timer$/, position: 1, keyword: /^function$/ },
  {
    callee: /^(?:submit|apply_async|start_new_thread|call_soon(?:_threadsafe)?|to_thread|partial)$/,
    position: 0,
  },
  { callee: /^(?:call_later|call_at|run_in_executor)$/, position: 1 },
  { callee: /^add_done_callback$/, position: 0, passes: ['future'] },
  { callee: /^signal$/, position: 1, passes: ['number', 'frame'] },
  // unittest, pytest and Django
  { callee: /^(?:add(?:Class)?Cleanup|addfinalizer|on_commit)$/, position: 0 },
  { callee: /^(?:assertRaises|assertWarns|raises)$/, position: 1 },
  { callee: /^assertRaisesRegex$/, position: 2 },
];
