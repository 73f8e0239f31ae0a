(* Written by `proofs/run --update`: src/predicates/spatial/filter.rs without its rounding. *)

Require Import Reals Vectors.
Open Scope R_scope.

Definition local_row3 (a b : point3) (dx dy dz contrast : R) :=
  Vector3
    (((gap3 a * dx) - ((((dx * dx) + (dy * dy)) + (dz * dz)) * u1 a)))
    (((gap3 a * dy) - ((((dx * dx) + (dy * dy)) + (dz * dz)) * u2 a)))
    (((gap3 a * dz) - ((((dx * dx) + (dy * dy)) + (dz * dz)) * u3 a)))
    (((((dx * dx) + (dy * dy)) + (dz * dz)) + (contrast * (((1/2) * gap3 a) * gap3 b)))).

Definition local_orientation3 (b c d : vector3) :=
  (((v3 b * ((v1 c * v2 d) - (v2 c * v1 d))) + (v3 c * ((v1 d * v2 b) - (v2 d * v1 b)))) + (v3 d * ((v1 b * v2 c) - (v2 b * v1 c)))).

Definition local_power3 (b c d e : vector3) :=
  (((v4 b * (((v3 c * ((v1 d * v2 e) - (v2 d * v1 e))) + (v3 d * ((v1 e * v2 c) - (v2 e * v1 c)))) + (v3 e * ((v1 c * v2 d) - (v2 c * v1 d))))) - (v4 c * (((v3 b * ((v1 d * v2 e) - (v2 d * v1 e))) + (v3 d * ((v1 e * v2 b) - (v2 e * v1 b)))) + (v3 e * ((v1 b * v2 d) - (v2 b * v1 d)))))) + ((v4 d * (((v3 b * ((v1 c * v2 e) - (v2 c * v1 e))) + (v3 c * ((v1 e * v2 b) - (v2 e * v1 b)))) + (v3 e * ((v1 b * v2 c) - (v2 b * v1 c))))) - (v4 e * (((v3 b * ((v1 c * v2 d) - (v2 c * v1 d))) + (v3 c * ((v1 d * v2 b) - (v2 d * v1 b)))) + (v3 d * ((v1 b * v2 c) - (v2 b * v1 c))))))).
