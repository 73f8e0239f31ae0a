(* Written by `proofs/run --update`: src/predicates/formulas.rs on symbols. *)

Require Import Reals Vectors.
Open Scope R_scope.

Definition hyperbolic_site (x y d above below : R) :=
  Lifted
    ((((x * d) + (x * d)) * below))
    ((((y * d) + (y * d)) * below))
    ((((d * d) + ((x * x) + (y * y))) * below))
    ((above * ((d * d) - ((x * x) + (y * y))))).

Definition euclidean_site (x y d above below : R) :=
  Lifted
    ((((x * d) + (x * d)) * below))
    ((((y * d) + (y * d)) * below))
    (((d * d) * below))
    (((above * (d * d)) - (below * ((x * x) + (y * y))))).

Definition moved_site (g : element) (x y d above below : R) :=
  Lifted
    ((((((((x * re_a g) + (y * ((0) - im_a g))) + (re_b g * d)) * (((x * re_b g) + (y * im_b g)) + (re_a g * d))) + ((((y * re_a g) - (x * ((0) - im_a g))) + (im_b g * d)) * (((y * re_b g) - (x * im_b g)) - (im_a g * d)))) + (((((x * re_a g) + (y * ((0) - im_a g))) + (re_b g * d)) * (((x * re_b g) + (y * im_b g)) + (re_a g * d))) + ((((y * re_a g) - (x * ((0) - im_a g))) + (im_b g * d)) * (((y * re_b g) - (x * im_b g)) - (im_a g * d))))) * below))
    ((((((((y * re_a g) - (x * ((0) - im_a g))) + (im_b g * d)) * (((x * re_b g) + (y * im_b g)) + (re_a g * d))) - ((((x * re_a g) + (y * ((0) - im_a g))) + (re_b g * d)) * (((y * re_b g) - (x * im_b g)) - (im_a g * d)))) + (((((y * re_a g) - (x * ((0) - im_a g))) + (im_b g * d)) * (((x * re_b g) + (y * im_b g)) + (re_a g * d))) - ((((x * re_a g) + (y * ((0) - im_a g))) + (re_b g * d)) * (((y * re_b g) - (x * im_b g)) - (im_a g * d))))) * below))
    ((((((((x * re_b g) + (y * im_b g)) + (re_a g * d)) * (((x * re_b g) + (y * im_b g)) + (re_a g * d))) + ((((y * re_b g) - (x * im_b g)) - (im_a g * d)) * (((y * re_b g) - (x * im_b g)) - (im_a g * d)))) + (((((x * re_a g) + (y * ((0) - im_a g))) + (re_b g * d)) * (((x * re_a g) + (y * ((0) - im_a g))) + (re_b g * d))) + ((((y * re_a g) - (x * ((0) - im_a g))) + (im_b g * d)) * (((y * re_a g) - (x * ((0) - im_a g))) + (im_b g * d))))) * below))
    ((above * ((((((x * re_b g) + (y * im_b g)) + (re_a g * d)) * (((x * re_b g) + (y * im_b g)) + (re_a g * d))) + ((((y * re_b g) - (x * im_b g)) - (im_a g * d)) * (((y * re_b g) - (x * im_b g)) - (im_a g * d)))) - (((((x * re_a g) + (y * ((0) - im_a g))) + (re_b g * d)) * (((x * re_a g) + (y * ((0) - im_a g))) + (re_b g * d))) + ((((y * re_a g) - (x * ((0) - im_a g))) + (im_b g * d)) * (((y * re_a g) - (x * ((0) - im_a g))) + (im_b g * d))))))).

Definition hyperbolic_wall (a b : lifted) :=
  Lifted
    (((0) - ((py a * pt b) - (pt a * py b))))
    (((0) - ((pt a * px b) - (px a * pt b))))
    (((px a * py b) - (py a * px b)))
    ((0)).

Definition euclidean_wall (a b : lifted) :=
  Lifted
    (((0) - (((py a * pt b) - (pt a * py b)) + ((py a * pt b) - (pt a * py b)))))
    (((0) - (((pt a * px b) - (px a * pt b)) + ((pt a * px b) - (px a * pt b)))))
    ((0))
    (((0) - ((px a * py b) - (py a * px b)))).

Definition orientation (a b c : lifted) :=
  (((px a * ((py b * pt c) - (pt b * py c))) + (py a * ((pt b * px c) - (px b * pt c)))) + (pt a * ((px b * py c) - (py b * px c)))).

Definition centre (a b c : lifted) :=
  Vector
    ((((q a * ((py b * pt c) - (pt b * py c))) + (q b * ((py c * pt a) - (pt c * py a)))) + (q c * ((py a * pt b) - (pt a * py b)))))
    ((((q a * ((pt b * px c) - (px b * pt c))) + (q b * ((pt c * px a) - (px c * pt a)))) + (q c * ((pt a * px b) - (px a * pt b)))))
    ((((q a * ((px b * py c) - (py b * px c))) + (q b * ((px c * py a) - (py c * px a)))) + (q c * ((px a * py b) - (py a * px b))))).

Definition power (a b c d : lifted) :=
  ((((((px a * py b) - (py a * px b)) * ((pt c * q d) - (q c * pt d))) + (((px c * py d) - (py c * px d)) * ((pt a * q b) - (q a * pt b)))) - ((((px a * py c) - (py a * px c)) * ((pt b * q d) - (q b * pt d))) + (((px b * py d) - (py b * px d)) * ((pt a * q c) - (q a * pt c))))) + ((((px a * py d) - (py a * px d)) * ((pt b * q c) - (q b * pt c))) + (((px b * py c) - (py b * px c)) * ((pt a * q d) - (q a * pt d))))).

Definition lorentz (u v : vector) :=
  (((vx u * vx v) + (vy u * vy v)) - (vt u * vt v)).

Definition ball_form (above below : R) (u v : vector) :=
  (((((vx u * vx v) + (vy u * vy v)) - (vt u * vt v)) * below) + ((vt u * vt v) * above)).

Definition ball_discriminant (above below : R) (u v : vector) :=
  (((((((vx u * vx v) + (vy u * vy v)) - (vt u * vt v)) * below) + ((vt u * vt v) * above)) * (((((vx u * vx v) + (vy u * vy v)) - (vt u * vt v)) * below) + ((vt u * vt v) * above))) - ((((((vx u * vx u) + (vy u * vy u)) - (vt u * vt u)) * below) + ((vt u * vt u) * above)) * (((((vx v * vx v) + (vy v * vy v)) - (vt v * vt v)) * below) + ((vt v * vt v) * above)))).

Definition advantage_at_origin (a b : lifted) :=
  ((pt b * q a) - (pt a * q b)).

Definition hyperbolic_excess (a b c : lifted) :=
  (((((px b * px c) + (py b * py c)) - (pt b * pt c)) * q a) - ((((px a * px c) + (py a * py c)) - (pt a * pt c)) * q b)).

Definition euclidean_excess (a b c : lifted) :=
  (((((px b * px c) + (py b * py c)) + ((q b * pt c) + (q b * pt c))) * pt a) - ((((px a * px c) + (py a * py c)) + ((q a * pt c) + (q a * pt c))) * pt b)).

Definition hyperbolic_wall_in_frame (own : R * R) (a : lifted) :=
  Row
    (((((1) - ((fst own * fst own) + (snd own * snd own))) * px a) + (((((fst own * px a) + (snd own * py a)) - pt a) + (((fst own * px a) + (snd own * py a)) - pt a)) * fst own)))
    (((((1) - ((fst own * fst own) + (snd own * snd own))) * py a) + (((((fst own * px a) + (snd own * py a)) - pt a) + (((fst own * px a) + (snd own * py a)) - pt a)) * snd own)))
    ((((0) - ((((fst own * px a) + (snd own * py a)) - pt a) + (((fst own * px a) + (snd own * py a)) - pt a))) - (((1) - ((fst own * fst own) + (snd own * snd own))) * pt a))).

Definition euclidean_wall_in_frame (own : R * R) (a : lifted) :=
  Row
    (px a)
    (py a)
    ((((0) - q a) - ((fst own * px a) + (snd own * py a)))).

Definition wide_spoke (own other : R * R) :=
  Spoke
    (((((1) - ((fst own * fst own) + (snd own * snd own))) * (fst other - fst own)) - ((((fst other - fst own) * (fst other - fst own)) + ((snd other - snd own) * (snd other - snd own))) * fst own)))
    (((((1) - ((fst own * fst own) + (snd own * snd own))) * (snd other - snd own)) - ((((fst other - fst own) * (fst other - fst own)) + ((snd other - snd own) * (snd other - snd own))) * snd own)))
    ((((fst other - fst own) * (fst other - fst own)) + ((snd other - snd own) * (snd other - snd own))))
    ((((1) - ((fst own * fst own) + (snd own * snd own))) * ((1) - ((fst other * fst other) + (snd other * snd other))))).

Definition moved_spoke (g : element) (own other : R * R) :=
  Spoke
    (((((1) - ((fst own * fst own) + (snd own * snd own))) * ((((((fst other * re_a g) + (snd other * ((0) - im_a g))) + (re_b g * (1))) - (((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * fst own) + ((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * ((0) - snd own)))) * (((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1)))) + (((((snd other * re_a g) - (fst other * ((0) - im_a g))) + (im_b g * (1))) - (((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * fst own) - ((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * ((0) - snd own)))) * (((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1)))))) - (((((((fst other * re_a g) + (snd other * ((0) - im_a g))) + (re_b g * (1))) - (((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * fst own) + ((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * ((0) - snd own)))) * ((((fst other * re_a g) + (snd other * ((0) - im_a g))) + (re_b g * (1))) - (((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * fst own) + ((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * ((0) - snd own))))) + (((((snd other * re_a g) - (fst other * ((0) - im_a g))) + (im_b g * (1))) - (((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * fst own) - ((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * ((0) - snd own)))) * ((((snd other * re_a g) - (fst other * ((0) - im_a g))) + (im_b g * (1))) - (((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * fst own) - ((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * ((0) - snd own)))))) * fst own)))
    (((((1) - ((fst own * fst own) + (snd own * snd own))) * ((((((snd other * re_a g) - (fst other * ((0) - im_a g))) + (im_b g * (1))) - (((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * fst own) - ((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * ((0) - snd own)))) * (((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1)))) - (((((fst other * re_a g) + (snd other * ((0) - im_a g))) + (re_b g * (1))) - (((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * fst own) + ((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * ((0) - snd own)))) * (((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1)))))) - (((((((fst other * re_a g) + (snd other * ((0) - im_a g))) + (re_b g * (1))) - (((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * fst own) + ((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * ((0) - snd own)))) * ((((fst other * re_a g) + (snd other * ((0) - im_a g))) + (re_b g * (1))) - (((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * fst own) + ((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * ((0) - snd own))))) + (((((snd other * re_a g) - (fst other * ((0) - im_a g))) + (im_b g * (1))) - (((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * fst own) - ((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * ((0) - snd own)))) * ((((snd other * re_a g) - (fst other * ((0) - im_a g))) + (im_b g * (1))) - (((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * fst own) - ((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * ((0) - snd own)))))) * snd own)))
    (((((((fst other * re_a g) + (snd other * ((0) - im_a g))) + (re_b g * (1))) - (((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * fst own) + ((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * ((0) - snd own)))) * ((((fst other * re_a g) + (snd other * ((0) - im_a g))) + (re_b g * (1))) - (((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * fst own) + ((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * ((0) - snd own))))) + (((((snd other * re_a g) - (fst other * ((0) - im_a g))) + (im_b g * (1))) - (((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * fst own) - ((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * ((0) - snd own)))) * ((((snd other * re_a g) - (fst other * ((0) - im_a g))) + (im_b g * (1))) - (((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * fst own) - ((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * ((0) - snd own)))))))
    ((((1) - ((fst own * fst own) + (snd own * snd own))) * ((((((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1))) * (((fst other * re_b g) + (snd other * im_b g)) + (re_a g * (1)))) + ((((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))) * (((snd other * re_b g) - (fst other * im_b g)) - (im_a g * (1))))) - (((((fst other * re_a g) + (snd other * ((0) - im_a g))) + (re_b g * (1))) * (((fst other * re_a g) + (snd other * ((0) - im_a g))) + (re_b g * (1)))) + ((((snd other * re_a g) - (fst other * ((0) - im_a g))) + (im_b g * (1))) * (((snd other * re_a g) - (fst other * ((0) - im_a g))) + (im_b g * (1)))))))).
