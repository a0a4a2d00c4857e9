/**
 * Runs a table of states and events, of the kind that the Recommendations print.
 *
 *     receiving: {
 *       'page-boundary': { if: 'inSequence', do: 'takePage' },
 *       discard: { do: 'discard', to: 'idle' },
 *     }
 *
 * A cell is one transition, or a list of which the first whose condition holds is taken. Conditions
 * and actions are named, and are given the event; the compiler checks that they can take it.
 *
 * The new state is entered before the action runs. So an action may raise a further event, or call
 * a user who does, and that event finds the machine in the state that the table shows.
 */

/** The names of those functions that can take this event. */
type NameFor<Functions, Event> = {
  [Name in keyof Functions]: Functions[Name] extends (event: Event) => unknown ? Name : never;
}[keyof Functions];

interface Transition<State, Condition, Action> {
  readonly if?: Condition;
  readonly do?: Action;
  /** Left out where the state stays. */
  readonly to?: State;
}

type Cell<State, Condition, Action> =
  Transition<State, Condition, Action> | Transition<State, Condition, Action>[];

interface AnyEvent {
  readonly kind: string;
}

/** What one state does with each event. */
export type StateRow<State, Event extends AnyEvent, Conditions, Actions> = {
  readonly [Kind in Event['kind']]?: Cell<
    State,
    NameFor<Conditions, Event & { kind: Kind }>,
    NameFor<Actions, Event & { kind: Kind }>
  >;
};

export class StateMachine<State extends string, Event extends AnyEvent, Conditions, Actions> {
  constructor(
    private readonly table: Readonly<Record<State, StateRow<State, Event, Conditions, Actions>>>,
    private current: State,
    private readonly conditions: Conditions,
    private readonly actions: Actions,
    /** Called after the action of a transition that names a state, even the same one. */
    private readonly entered?: () => void,
  ) {}

  get state(): State {
    return this.current;
  }

  /** False, with nothing done, if the table has no transition for the event. */
  handle(event: Event): boolean {
    const transition = this.choose(event);
    if (transition === undefined) return false;
    this.current = transition.to ?? this.current;
    if (transition.do !== undefined) call(this.actions[transition.do], event);
    if (transition.to !== undefined) this.entered?.();
    return true;
  }

  private choose(event: Event): Transition<State, keyof Conditions, keyof Actions> | undefined {
    const kind: Event['kind'] = event.kind;
    const cell: Cell<State, keyof Conditions, keyof Actions> | undefined =
      this.table[this.current][kind];
    if (!Array.isArray(cell)) return cell && this.applies(cell, event) ? cell : undefined;
    for (const transition of cell) if (this.applies(transition, event)) return transition;
    return undefined;
  }

  private applies({ if: name }: { readonly if?: keyof Conditions }, event: Event): boolean {
    return name === undefined || Boolean(call(this.conditions[name], event));
  }
}

/** The table's type has made sure that a name stands for a function that takes this event. */
function call(named: unknown, event: AnyEvent): unknown {
  return (named as (event: AnyEvent) => unknown)(event);
}
