/* The watering circuit of a greenhouse, as a diagram. */

diagram(title = "Greenhouse watering", version = 2, grid = [10, 10], scale = 1.0).

node(id = 1, kind = tank, label = "Rain tank", pos = [40, 120], litres = 1200).
node(id = 2, kind = pump, label = "Main pump", pos = [160, 120], bar = 2.5).
node(id = 3, kind = filter, label = "Mesh filter", pos = [280, 120], microns = 130).
node(id = 4, kind = valve, label = "Tomato bed", pos = [400, 60], opens = [[6, 30], [19, 0]]).
node(id = 5, kind = valve, label = "Seed trays", pos = [400, 180], opens = [[7, 15]]).

arc(id = 6, from = 1, to = 2, pipe = 'PE 25', metres = 1.5).
arc(id = 7, from = 2, to = 3, pipe = 'PE 25', metres = 0.4).
arc(id = 8, from = 3, to = 4, pipe = 'PE 16', metres = 12.0).
arc(id = 9, from = 3, to = 5, pipe = 'PE 16', metres = 7.25).

/* The next clause lacks a comma on purpose: one bad clause is one error, and the others are kept. */
sensor(id = 10, at = 4 measures = moisture).
sensor(id = 11, at = 1, measures = level, limits = [0.1, 0.95]).
