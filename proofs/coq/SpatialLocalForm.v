(* The 3×3 and 4×4 forms that the filters of H³ evaluate in the frame of one site have the signs of
   the determinants that the exact stage evaluates, for sites and for walls. *)

Require Import Reals Lra Vectors SpatialFormulas SpatialFilters Sites SpatialPower.
Open Scope R_scope.

Theorem boosted_is_an_isometry_to_the_origin (a : site3) v w :
  let u := place3 a in
  lorentz3 (boosted u v) (boosted u w) = gap3 u * gap3 u * lorentz3 v w /\
  boosted u (p3 a) = Vector3 0 0 0 (gap3 u * gap3 u).
Proof. destruct a as [[]], v, w. expand. split; [| f_equal]; ring. Qed.

(* The half-space of a row in the frame of a site. *)
Definition local3 (a : site3) (s : lifted3) :=
  let p := boosted (place3 a) (p3 s) in
  Vector3 (v1 p) (v2 p) (v3 p) (v4 p - gap3 (place3 a) * q3 s / weight3 a).

(*
#| src/predicates/spatial/items.rs
#> let [dx, dy, dz] = self.offset(other);
#> Row::site(&self.plain, &other.plain, dx, dy, dz, contrast)
*)
Theorem the_filter_has_the_local_row_of_a_site (a b : site3) : weight3 a <> 0 ->
  let (u, v) := (place3 a, place3 b) in
  local_row3 u v (u1 v - u1 u) (u2 v - u2 u) (u3 v - u3 u) ((weight3 a - weight3 b) / weight3 a)
  = scaled3 (/ 2) (local3 a b).
Proof. destruct a as [[]], b as [[]]. expand. intro. f_equal; now field. Qed.

(*
#| src/predicates/spatial/items.rs
#> let moved = formulas::boosted(&Ball::homogeneous(&frame.point).0, &self.normal);
*)
Theorem the_filter_has_the_local_row_of_a_wall (a : site3) normal :
  boosted (place3 a) normal = local3 a (Lifted3 normal 0).
Proof. destruct a as [[]], normal. expand. unfold Rdiv. f_equal; ring. Qed.

Theorem local_orientation3_is_the_orientation (a : site3) (b c d : lifted3) i j k :
  valid3 a -> 0 < i -> 0 < j -> 0 < k ->
  let r n s := scaled3 n (local3 a s) in
  same_sign (local_orientation3 (r i b) (r j c) (r k d)) (volume a b c d).
Proof.
  intros [] ? ? ?.
  apply (same_sign_by (i * j * k * gap3 (place3 a) * gap3 (place3 a))); [positive |].
  destruct a as [[]], b as [[]], c as [[]], d as [[]]. expand. ring.
Qed.

Lemma boosting_scales_volumes u a b c d :
  orientation3 (boosted u a) (boosted u b) (boosted u c) (boosted u d)
  = gap3 u * gap3 u * gap3 u * gap3 u * orientation3 a b c d.
Proof. destruct u, a, b, c, d. expand. ring. Qed.

Theorem local_power3_is_the_power (a : site3) (b c d e : lifted3) i j k l :
  valid3 a -> 0 < i -> 0 < j -> 0 < k -> 0 < l ->
  let r n s := scaled3 n (local3 a s) in
  same_sign (local_power3 (r i b) (r j c) (r k d) (r l e)) (power3 a b c d e).
Proof.
  intros [G W] ? ? ? ?. set (g := gap3 (place3 a)) in *.
  set (image s := Lifted3 (boosted (place3 a) (p3 s)) (q3 s)).
  assert (moved : power3 (image a) (image b) (image c) (image d) (image e)
    = g * g * g * g * power3 a b c d e).
  { rewrite !(power3_by_slacks _ _ _ _ _ (Vector3 0 0 0 0)). unfold volume, dot3.
    cbn [v1 v2 v3 v4 p3 q3 image]. rewrite !boosting_scales_volumes. fold g. ring. }
  assert (origin : image a = Lifted3 (Vector3 0 0 0 (g * g)) (g * weight3 a))
    by (clear; destruct a as [[]]; expand; f_equal; [f_equal |]; ring).
  apply (same_sign_by (i * j * k * l * g * g * g / weight3 a)); [positive |].
  replace (power3 a b c d e) with (g * g * g * g * power3 a b c d e / (g * g * g * g))
    by (field; lra).
  rewrite <- moved, origin. unfold local3, image. fold g. clear moved origin image.
  generalize (boosted (place3 a) (p3 b)), (boosted (place3 a) (p3 c)),
    (boosted (place3 a) (p3 d)), (boosted (place3 a) (p3 e)), (q3 b), (q3 c), (q3 d), (q3 e).
  clearbody g. revert W. generalize (weight3 a). intros w W [] [] [] [] ? ? ? ?. expand. field. lra.
Qed.
