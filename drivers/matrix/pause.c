// SPDX-License-Identifier: GPL-2.0
/*
 * Waiting until a program that draws through a mapping has finished its frame
 *
 * It does not say so, but it pauses. While it draws, its pages are unmapped again
 * and again, and each new fault puts the flush off. A picture that is all one
 * colour has most likely just been cleared, so a pause after that does not count.
 */
#include <linux/cleanup.h>
#include <linux/delay.h>

#include "matrix.h"

/* A frame is finished after this long without a fault, */
#define PAUSE_US	12000
/* or this long after its first. */
#define LONGEST_US	100000
/* How long stores to a page go unnoticed */
#define LOOK_US		2000
/* From then until it pauses, a program is followed with this short a hold. */
#define FOLLOW_US	4000

static void lcdkit_matrix_hold(struct lcdkit_matrix *matrix, unsigned int pause_us)
{
	ktime_t now = ktime_get();

	if (ktime_after(now, matrix->pause_at))
		matrix->deadline = ktime_add_us(now, LONGEST_US);
	matrix->pause_at = max(min(ktime_add_us(now, pause_us), matrix->deadline),
			       ktime_add_us(now, PAUSE_US));

	if (ktime_before(now, matrix->deadline))
		lcdkit_display_flush_at(&matrix->display, min(matrix->pause_at, matrix->deadline));
	else
		lcdkit_display_changed(&matrix->display, FOLLOW_US);
}

/* A page that is on the glass has been mapped. */
void lcdkit_matrix_touched(struct lcdkit_matrix *matrix)
{
	lockdep_assert_held(&matrix->lock);

	/* The page may hold a part of the next frame too, which must not hold a flip up. */
	if (matrix->flipped)
		return;

	lcdkit_matrix_hold(matrix, PAUSE_US);
	queue_work(system_highpri_wq, &matrix->look);
}

/* This is not the worker's job, which may be busy with the last frame. A jiffy is too long. */
void lcdkit_matrix_look(struct work_struct *work)
{
	struct lcdkit_matrix *matrix = container_of(work, struct lcdkit_matrix, look);
	struct lcdkit_picture shown;

	usleep_range(LOOK_US - 100, LOOK_US);

	guard(mutex)(&matrix->lock);

	shown = lcdkit_matrix_shown(matrix);
	if (lcdkit_matrix_rearm(matrix) && matrix->pause_at && lcdkit_picture_is_plain(&shown))
		lcdkit_matrix_hold(matrix, LONGEST_US);
}

/* The program has said that its frame is finished, so its next store begins another. */
void lcdkit_matrix_finished(struct lcdkit_matrix *matrix)
{
	guard(mutex)(&matrix->lock);
	matrix->pause_at = 0;
}
