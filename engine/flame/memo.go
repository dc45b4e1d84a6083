package flame

import "sync"

// A memo keeps the results of a search, which every frame of a clip asks for again. Its zero value is empty.
type memo[K comparable, V any] struct {
	mu      sync.Mutex
	results map[K]func() V
}

// get returns the key's result. Those who ask for it at the same time share one search.
func (m *memo[K, V]) get(key K, search func() V) V {
	const capacity = 512 // more than the panels of a sheet

	m.mu.Lock()
	result := m.results[key]
	if result == nil {
		if m.results == nil || len(m.results) == capacity {
			m.results = map[K]func() V{}
		}
		result = sync.OnceValue(search)
		m.results[key] = result
	}
	m.mu.Unlock()
	return result()
}
