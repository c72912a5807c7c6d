/* The verifier: pins a state, reveals a challenge, and judges the answer. */

byte pinned;
byte challenged = NONE; /* the state that was pinned when the open challenge was revealed */
byte highestPinned;     /* a version; only the properties read it */

#if FAULT == VERSION_UNCHECKED
#define outdates(shown) (states[shown].version != states[pinned].version)
#else
#define outdates(shown) (states[shown].version > states[pinned].version)
#endif

/*
 * Whether the verifier accepts a block that the owner tagged under `name` as the one at `position`,
 * in an answer from the state `shown`.
 */
#define accepts(shown, position, name) \
  ((shown == pinned || FAULT == ANY_SIGNED_ROOT) && \
   position < states[shown].root.count && states[shown].root.at[position] == name)

inline pin(state) {
  pinned = state;
  highestPinned = (states[state].version > highestPinned -> states[state].version : highestPinned)
}

inline reveal() {
  challenged = pinned;
  printf("verifier: reveals a challenge for state %d\n", pinned)
}

inline receiveNewerState(shown) {
  printf("verifier: is shown state %d, reports outdated, and pins it\n", shown);
  pin(shown);
#if FAULT != CHALLENGE_KEPT
  challenged = NONE
#endif
}

#define isWrong(position, held) \
  (position < states[challenged].meant.count && held != states[challenged].meant.at[position])

/* What must be true of each block of an answer that passes. */
inline checkAccepted(shown, position, held) {
  if
  :: violated(PINNED_STATE, shown == challenged && states[shown].version == highestPinned && !isWrong(position, held)) ->
    printf("server: answers from state %d, with content %e for block %d\n", shown, held, position);
    printf("violated PINNED_STATE: the audit passes, but ");
    if
    :: isWrong(position, held) ->
      printf("block %d of state %d is %e\n", position, challenged, states[challenged].meant.at[position])
    :: !isWrong(position, held) && shown != challenged -> printf("the challenge was for state %d\n", challenged)
    :: else -> printf("the verifier had pinned version %d\n", highestPinned)
    fi;
    assert(false)
  :: violated(NEVER_FINISHES, states[shown].version < MAX_REQUESTS) ->
    printf("violated NEVER_FINISHES: an audit of version %d passes\n", states[shown].version);
    assert(false)
  :: else
  fi
}

proctype Verifier() {
end:
  do
  :: d_step {
      !stopped && challenged == NONE && (pending == NONE || FAULT == PINNED_BEFORE_ACK) &&
      states[newest].version > states[pinned].version ->
      pin(newest);
      printf("verifier: gets state %d from the owner, and pins it\n", pinned)
    }
  :: d_step { !stopped && challenged == NONE -> reveal() }
  :: d_step {
      !stopped && challenged != NONE ->
      challenged = NONE;
      printf("verifier: ends the audit\n")
    }
  od
}
