// Package buckets keeps the rows or columns of a matrix grouped by their number
// of nonzeros, for the pivot search of sparse elimination.
package buckets

import "slices"

// Lists holds items from 0 up, each in the doubly linked list of its count.
type Lists struct {
	first, next, previous, count []int32
}

// Reset empties the lists and makes room for items and counts up to size + 1.
func (l *Lists) Reset(size int) {
	for _, s := range []*[]int32{&l.first, &l.next, &l.previous, &l.count} {
		*s = slices.Grow((*s)[:0], size+2)[:size+2]
		for k := range *s {
			(*s)[k] = -1
		}
	}
}

// Count returns the count of an item, or −1 if it is in no list.
func (l *Lists) Count(item int32) int32 { return l.count[item] }

// First returns an item with the given count, or −1.
func (l *Lists) First(count int32) int32 { return l.first[count] }

// Next returns the next item with the same count, or −1.
func (l *Lists) Next(item int32) int32 { return l.next[item] }

// Set adds an item, or moves it to the list of its new count.
func (l *Lists) Set(item, count int32) {
	l.Remove(item)
	head := l.first[count]
	if head >= 0 {
		l.previous[head] = item
	}
	l.first[count], l.next[item], l.previous[item], l.count[item] = item, head, -1, count
}

// Remove takes an item out, if it is there.
func (l *Lists) Remove(item int32) {
	count, before, after := l.count[item], l.previous[item], l.next[item]
	if count < 0 {
		return
	}
	if before >= 0 {
		l.next[before] = after
	} else {
		l.first[count] = after
	}
	if after >= 0 {
		l.previous[after] = before
	}
	l.count[item] = -1
}
