/*
 * The v1 update and audit protocol, with ideal cryptography. README.md explains the model.
 *
 *   -DTREE or -DTABLE         what a state's root commits to
 *   -DHONEST or -DCHEATING    the server
 *   -DFAULT=...               one rule to break, from the list below
 *   -DCHECKED=...             the properties to check, as a sum
 */

#if defined(TREE) == defined(TABLE) || defined(HONEST) == defined(CHEATING)
#error "define one of TREE and TABLE, and one of HONEST and CHEATING"
#endif

#ifndef MAX_REQUESTS
#define MAX_REQUESTS 3
#endif
#ifndef MAX_BLOCKS
#define MAX_BLOCKS 3
#endif

#define NO_FAULT            1
#define ANY_SIGNED_ROOT     2
#define NUMBERED_BLOCKS     3
#define SENT_BEFORE_SAVED   4
#define LABEL_KEPT          5
#define BACKUP_RESTORED     6
#define NO_OWNER_LOCK       7
#define PROOF_UNCHECKED     8
#define REQUEST_NOT_SAVED   9
#define ACK_NAMES_NO_STATE  10
#define ACK_BEFORE_COMMIT   11
#define REPEAT_REFUSED      12
#define TORN_COMMIT         13
#define SUCCESSOR_UNCHECKED 14
#define VERSION_UNCHECKED   15
#define CHALLENGE_KEPT      16
#define PINNED_BEFORE_ACK   17

#ifndef FAULT
#define FAULT NO_FAULT
#endif
#if !FAULT
#error "FAULT names no fault"
#endif

#define PINNED_STATE   1
#define ONE_CONTENT    2
#define ONE_STATE      4
#define RECOVERY       8
#define NO_FALSE_ALARM 16
#define ALL            31
/* The part of PINNED_STATE that the papers' rules break: its counterexamples are the attacks. */
#define NO_OLD_BLOCK   32
/* Meant to be false: its counterexample shows that a run gets as far as the bounds allow. */
#define NEVER_FINISHES 64

#ifndef CHECKED
#define CHECKED ALL
#endif
#if !(CHECKED)
#error "CHECKED names no property"
#endif

#define violated(property, condition) (((CHECKED) & property) && !(condition))

#include "world.pml"
#include "owner.pml"
#include "verifier.pml"
#ifdef HONEST
#include "server.pml"
#include "recovery.pml"
#else
#include "cheater.pml"
#endif

init {
  atomic {
    d_step {
      setUpOwner();
#ifdef HONEST
      setUpServer();
#endif
    }
    run Owner(0);
#if FAULT == NO_OWNER_LOCK
    run Owner(1);
#endif
    run Verifier();
    run Server();
#ifdef HONEST
    run Recovery();
#endif
  }
}
