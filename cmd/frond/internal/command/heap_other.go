//go:build !linux

package command

func prepareHeap() {}
