package survey

import "slices"

// Histogram has bins that each reach an eighth further than the one before.
type Histogram struct {
	// Edges has the least value of each bin, and then one past the last bin's greatest.
	Edges  []int `json:"edges"`
	Counts []int `json:"counts"`
}

func histogramFrom(least int) Histogram { return Histogram{[]int{least}, []int{}} }

func (h *Histogram) add(value int) {
	for last := h.Edges[len(h.Counts)]; last <= value; {
		last += max(1, last/8)
		h.Edges, h.Counts = append(h.Edges, last), append(h.Counts, 0)
	}
	next, _ := slices.BinarySearch(h.Edges, value+1)
	h.Counts[next-1]++
}
