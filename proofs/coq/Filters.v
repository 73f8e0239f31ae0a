(* Written by `proofs/run --update`: src/predicates/filter.rs without its rounding. *)

Require Import Reals Vectors.
Open Scope R_scope.

Definition hyperbolic (a b : R * R) :=
  Spoke
    (((gap a * (fst b - fst a)) - ((((fst b - fst a) * (fst b - fst a)) + ((snd b - snd a) * (snd b - snd a))) * fst a)))
    (((gap a * (snd b - snd a)) - ((((fst b - fst a) * (fst b - fst a)) + ((snd b - snd a) * (snd b - snd a))) * snd a)))
    ((((fst b - fst a) * (fst b - fst a)) + ((snd b - snd a) * (snd b - snd a))))
    ((((1/2) * gap a) * gap b)).

Definition euclidean (a b : R * R) :=
  Spoke
    (((2) * (fst b - fst a)))
    (((2) * (snd b - snd a)))
    ((((fst b - fst a) * (fst b - fst a)) + ((snd b - snd a) * (snd b - snd a))))
    ((1)).

Definition row (b : spoke) (contrast : R) :=
  Row
    (spoke_x b)
    (spoke_y b)
    ((lift b + (contrast * scale b))).

Definition chord (b c : half_plane) :=
  Row
    ((row_x c - row_x b))
    ((row_y c - row_y b))
    ((row_h c - row_h b)).

Definition local_orientation (b c : spoke) :=
  ((spoke_x b * spoke_y c) - (spoke_y b * spoke_x c)).

Definition local_power (b c d : half_plane) :=
  (((row_h b * ((row_x d * row_y c) - (row_y d * row_x c))) + (row_h c * ((row_x b * row_y d) - (row_y b * row_x d)))) + (row_h d * ((row_x c * row_y b) - (row_y c * row_x b)))).

Definition local_spacelike (b c : half_plane) :=
  ((((row_x b * row_y c) - (row_y b * row_x c)) * ((row_x b * row_y c) - (row_y b * row_x c))) - ((((row_h b * row_y c) - (row_h c * row_y b)) * ((row_h b * row_y c) - (row_h c * row_y b))) + (((row_h c * row_x b) - (row_h b * row_x c)) * ((row_h c * row_x b) - (row_h b * row_x c))))).
