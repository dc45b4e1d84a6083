# 2,500 points of the chaos game in 100 cumulative frames, with gganimate and magick.
suppressPackageStartupMessages(library(gganimate))

set.seed(1)
n <- 2500
corners <- rbind(c(0, 0), c(1, 0), c(0.5, sqrt(3) / 2))
choice <- sample(3, n, replace = TRUE)
halve <- function(targets) as.numeric(stats::filter(targets / 2, 0.5, method = "recursive"))
points <- data.frame(
  x = halve(corners[choice, 1]), y = halve(corners[choice, 2]),
  choice = factor(choice), frame = ceiling(seq_len(n) / 25)
)

plot <- ggplot(points, aes(x, y, colour = choice)) +
  geom_point(size = 0.8, show.legend = FALSE) +
  coord_equal() +
  theme_void() +
  transition_manual(frame, cumulative = TRUE)
anim_save("peer.gif", animate(plot, nframes = 100, fps = 25, width = 480, height = 480, renderer = magick_renderer()))
