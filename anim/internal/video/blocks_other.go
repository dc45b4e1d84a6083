//go:build !amd64 || purego

package video

func (*blockRow) convertVectors(int) int { return 0 }
