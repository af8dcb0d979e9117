"""The part that both calipers methods share: measuring antipodal pairs during half a turn.

Calipers are parallel lines that touch a convex hull from opposite sides. Two corners are antipodal
if the lines can touch both at once. Turning the lines through 180° visits every antipodal pair.
"""
