(* The records that the translated formulas use. *)

Require Import Reals.
Open Scope R_scope.

Record vector := Vector { vx : R; vy : R; vt : R }.

(* The inequality p·m ≥ q. *)
Record lifted := Lifted { px : R; py : R; pt : R; q : R }.

(* The map z ↦ (az + b)/(b̄z + ā). *)
Record element := Element { re_a : R; im_a : R; re_b : R; im_b : R }.

Record spoke := Spoke { spoke_x : R; spoke_y : R; lift : R; scale : R }.
Record half_plane := Row { row_x : R; row_y : R; row_h : R }.

Definition square (u : R * R) := fst u * fst u + snd u * snd u.
Definition gap (u : R * R) := 1 - square u.

(* The same in H³, where the fourth component of a vector is time, or the h of a half-space. *)
Record point3 := Point3 { u1 : R; u2 : R; u3 : R }.
Record vector3 := Vector3 { v1 : R; v2 : R; v3 : R; v4 : R }.
Record lifted3 := Lifted3 { p3 : vector3; q3 : R }.

Definition square3 (u : point3) := u1 u * u1 u + u2 u * u2 u + u3 u * u3 u.
Definition gap3 (u : point3) := 1 - square3 u.
