/*
 * A cheating server's part in audits. It keeps every state and tagged block that was ever sent,
 * also those of abandoned requests. Its part in updates is in world.pml.
 */

hidden byte claimed, place, record;

/* A state has the number of the request that first led to it, so a lower request is an older one. */
inline checkNotOld() {
  if
  :: violated(NO_OLD_BLOCK, record >= challenged || !isWrong(place, requests[record].content)) ->
    printf("server: answers from state %d, with the old content %e for block %d\n",
      claimed, requests[record].content, place);
    printf("violated NO_OLD_BLOCK: the audit passes, but block %d of state %d is %e\n",
      place, challenged, states[challenged].meant.at[place]);
    assert(false)
  :: else
  fi
}

inline tryEveryAnswer() {
  for (claimed : 0 .. requestCount - 1) {
    for (place : 0 .. MAX_BLOCKS - 1) {
      for (record : 0 .. requestCount - 1) {
        if
        :: states[claimed].isSent && accepts(claimed, place, requests[record].name) ->
          checkAccepted(claimed, place, requests[record].content);
          checkNotOld()
        :: else
        fi
      }
    }
  }
  skip
}

proctype Server() {
  byte choice;
end:
  do
  :: d_step { challenged != NONE -> tryEveryAnswer() }
  :: atomic {
      challenged != NONE ->
      choose(choice, requestCount);
      d_step {
        if
        :: states[choice].isSent && outdates(choice) -> receiveNewerState(choice)
        :: else
        fi;
        choice = 0
      }
    }
  od
}
