// SPDX-License-Identifier: GPL-2.0
/* Waiting, for the commands that run until they are told to stop. */

#include <signal.h>
#include <time.h>

#include "base/util.h"
#include "base/wait.h"

static sig_atomic_t stopped;

/* On a clock that nobody sets */
int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* The deadline for a timeout; a negative one has none. */
int64_t in_ms(int64_t ms)
{
	return ms < 0 ? NEVER : now_ms() + ms;
}

static void note_signal(int number)
{
	stopped |= number != SIGCHLD;
}

/* From now on these signals do no more than end wait_until(). What nohup ignores stays so. */
void catch_signals(void)
{
	static const int numbers[] = { SIGCHLD, SIGHUP, SIGINT, SIGTERM };
	sigset_t held;

	sigemptyset(&held);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sigaddset(&held, numbers[i]);
	sigprocmask(SIG_BLOCK, &held, NULL);

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		if (signal(numbers[i], note_signal) == SIG_IGN && numbers[i] != SIGCHLD)
			signal(numbers[i], SIG_IGN);
}

/* Sleeps until the deadline, an event or a child's end. False if the program is to stop. */
bool wait_until(int64_t deadline, struct pollfd *fds, nfds_t count)
{
	int64_t now = now_ms(), left = MAX(deadline - now, 0);
	struct timespec timeout = { left / 1000, left % 1000 * 1000000 };
	sigset_t none;

	sigemptyset(&none);
	if (!stopped)
		ppoll(fds, count, deadline == NEVER ? NULL : &timeout, &none);

	return !stopped;
}
