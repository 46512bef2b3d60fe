// SPDX-License-Identifier: GPL-2.0
/*
 * Carry on when the display has gone away and come back. All of lcdctl exits on
 * an error, and a new process also forgets what the last knew of the system.
 */

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/util.h"
#include "base/wait.h"
#include "status/restart.h"

/* The pause between attempts grows while they keep failing in the same way. */
#define MIN_PAUSE_MS	500
#define MAX_PAUSE_MS	8000

#define MAX_MESSAGE	512

/* Passes on what the child says, unless it is a repeat, and returns its status. */
static int await_child(pid_t child, int messages, int *pause_ms)
{
	static char last[MAX_MESSAGE];
	struct pollfd watch = { messages, POLLIN };
	int64_t start = now_ms();
	char message[MAX_MESSAGE];
	ssize_t length;
	int status;

	while (wait_until(NEVER, &watch, 1)) {
		if (!watch.revents)
			continue;
		length = read(messages, message, sizeof(message) - 1);
		if (length <= 0)
			break;

		message[length] = '\0';
		if (!same(message, last) || now_ms() - start > MAX_PAUSE_MS) {
			fputs(memcpy(last, message, length + 1), stderr);
			*pause_ms = MIN_PAUSE_MS;
		}
	}

	kill(child, SIGTERM);
	waitpid(child, &status, 0);
	return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE;
}

/* Returns in a child process, and in another whenever that has failed, but for a usage error. */
void restart_on_failure(void)
{
	int pause_ms = MIN_PAUSE_MS;

	catch_signals();
	for (;;) {
		int ends[2], status;
		int64_t next;
		pid_t child;

		child = pipe2(ends, O_CLOEXEC) ? -1 : fork();
		if (child < 0)
			die_errno("fork");
		if (!child) {
			prctl(PR_SET_PDEATHSIG, SIGTERM);
			stderr = fdopen(ends[1], "w");
			setlinebuf(stderr);
			return;
		}

		close(ends[1]);
		status = await_child(child, ends[0], &pause_ms);
		close(ends[0]);
		if (status != EXIT_FAILURE)
			exit(status);
		if (pause_ms == MIN_PAUSE_MS)
			warnx("will keep trying");

		for (next = in_ms(pause_ms); now_ms() < next;)
			if (!wait_until(next, NULL, 0))
				exit(EXIT_SUCCESS);
		pause_ms = MIN(2 * pause_ms, MAX_PAUSE_MS);
	}
}
