// SPDX-License-Identifier: GPL-2.0
/*
 * Noticing stores through mappings
 *
 * A fault maps a page and plans a flush, and the flush unmaps it again. The
 * kernel's deferred I/O does much the same, but follows a page through only one
 * device node at a time, and frees pages that still point to it.
 */
#include <linux/cleanup.h>
#include <linux/fs.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "core/compat.h"
#include "matrix.h"

/**
 * struct lcdkit_mapping - one mmap(), and what splits and forks make of it
 * @matrix: The picture, which the mapped file has to keep.
 * @space: That of the device node.
 * @node: In &lcdkit_matrix.mappings.
 * @areas: How many share this.
 * @touched: It has pages through which stores go unnoticed.
 */
struct lcdkit_mapping {
	struct lcdkit_matrix *matrix;
	struct address_space *space;
	struct list_head node;
	unsigned int areas;
	bool touched;
};

/*
 * Call before reading the picture: any later store then plans another flush.
 * Returns whether there may have been one since the last call.
 */
bool lcdkit_matrix_rearm(struct lcdkit_matrix *matrix)
{
	struct lcdkit_mapping *mapping;
	bool touched = false;

	lockdep_assert_held(&matrix->lock);

	list_for_each_entry(mapping, &matrix->mappings, node) {
		if (mapping->touched)
			unmap_mapping_range(mapping->space, 0, 0, false);
		touched |= mapping->touched;
		mapping->touched = false;
	}

	return touched;
}

static vm_fault_t lcdkit_matrix_vm_fault(struct vm_fault *vmf)
{
	struct lcdkit_mapping *mapping = vmf->vma->vm_private_data;
	struct lcdkit_matrix *matrix = mapping->matrix;
	size_t offset = vmf->pgoff << PAGE_SHIFT;

	if (vmf->pgoff >= PFN_UP(LCDKIT_MATRIX_FRAMES * matrix->frame_size))
		return VM_FAULT_SIGBUS;

	guard(mutex)(&matrix->lock);

	if (vmf->vma->vm_flags & VM_SHARED) {
		mapping->touched = true;
		if (lcdkit_matrix_shows(matrix, offset, PAGE_SIZE))
			lcdkit_matrix_touched(matrix);
	}

	return vmf_insert_page(vmf->vma, vmf->address,
			       vmalloc_to_page(matrix->picture.pixels + offset));
}

static void lcdkit_matrix_vm_open(struct vm_area_struct *vma)
{
	struct lcdkit_mapping *mapping = vma->vm_private_data;

	guard(mutex)(&mapping->matrix->lock);
	if (!mapping->areas++)
		list_add(&mapping->node, &mapping->matrix->mappings);
}

static void lcdkit_matrix_vm_close(struct vm_area_struct *vma)
{
	struct lcdkit_mapping *mapping = vma->vm_private_data;

	guard(mutex)(&mapping->matrix->lock);
	if (!--mapping->areas) {
		list_del(&mapping->node);
		kfree(mapping);
	}
}

static const struct vm_operations_struct lcdkit_matrix_vm_ops = {
	.open	= lcdkit_matrix_vm_open,
	.close	= lcdkit_matrix_vm_close,
	.fault	= lcdkit_matrix_vm_fault,
};

int lcdkit_matrix_mmap(struct lcdkit_matrix *matrix, struct vm_area_struct *vma)
{
	struct lcdkit_mapping *mapping = kzalloc(sizeof(*mapping), GFP_KERNEL);

	if (!mapping)
		return -ENOMEM;

	mapping->matrix = matrix;
	mapping->space = vma->vm_file->f_mapping;

	vm_flags_set(vma, VM_MIXEDMAP | VM_DONTEXPAND | VM_DONTDUMP);
	vma->vm_ops = &lcdkit_matrix_vm_ops;
	vma->vm_private_data = mapping;
	lcdkit_matrix_vm_open(vma);

	return 0;
}
