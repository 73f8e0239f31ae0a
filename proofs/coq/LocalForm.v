(* The 3×3 forms that the f64 filters evaluate in the frame of one site have the signs of the
   determinants that the exact stage evaluates. *)

Require Import Reals Lra Vectors Formulas Filters Sites Isometries.
Open Scope R_scope.

Definition spoke_of (a b : site) := hyperbolic (at_ a) (at_ b).
Definition row_of (a b : site) := row (spoke_of a b) ((weight a - weight b) / weight a).

(* The local row is a linear function of the global one. *)
Definition local (a : site) (s : lifted) :=
  let (x, y) := at_ a in
  let inner := x * px s + y * py s in
  Row (gap (x, y) * px s / 2 + x * (inner - pt s))
    (gap (x, y) * py s / 2 + y * (inner - pt s))
    ((1 + square (x, y)) * pt s / 2 - inner - gap (x, y) * q s / weight a / 2).

Lemma row_is_linear a b : weight a <> 0 -> row_of a b = local a b.
Proof. destruct a as [[]], b as [[]]. expand. intro. f_equal; now field. Qed.

Theorem local_orientation_is_the_orientation (a b c : site) : valid a ->
  same_sign (local_orientation (spoke_of a b) (spoke_of a c)) (orientation a b c).
Proof.
  intros []. apply (same_sign_by (gap (at_ a) / 4)); [positive |].
  destruct a as [[]], b as [[]], c as [[]]. expand. field.
Qed.

Lemma local_power_of_rows (a : site) (b c d : lifted) : valid a ->
  same_sign (local_power (local a b) (local a c) (local a d)) (power a b c d).
Proof.
  intros []. apply (same_sign_by (gap (at_ a) * gap (at_ a) / weight a / 8)); [positive |].
  destruct a as [[]], b, c, d. expand. field. lra.
Qed.

Theorem local_power_is_the_power (a b c d : site) : valid a ->
  same_sign (local_power (row_of a b) (row_of a c) (row_of a d)) (power a b c d).
Proof. intro V. rewrite !row_is_linear by (destruct V; lra). now apply local_power_of_rows. Qed.

(* The vertex x/w of the hull. *)
Definition vertex (s : lifted) := Row (px s / q s) (py s / q s) (pt s / q s).

Theorem power_of_the_chords_is_the_power (a b c d : lifted) :
  0 < q a -> 0 < q b -> 0 < q c -> 0 < q d ->
  let to s := chord (vertex a) (vertex s) in
  same_sign (local_power (to b) (to c) (to d)) (power a b c d).
Proof.
  intros. apply (same_sign_by (/ q a * / q b * / q c * / q d)); [positive |].
  destruct a, b, c, d. expand. field. lra.
Qed.

Theorem local_spacelike_is_the_norm_of_the_centre (a b c : site) : valid a ->
  same_sign (local_spacelike (row_of a b) (row_of a c)) (- lorentz (centre a b c) (centre a b c)).
Proof.
  intros []. rewrite !row_is_linear by lra.
  generalize (lifted_of b), (lifted_of c). intros [] [].
  apply (same_sign_by (gap (at_ a) * gap (at_ a) / weight a / weight a / 16)); [positive |].
  destruct a as [[]]. expand. field. lra.
Qed.

Definition flat_spoke_of (a b : site) := euclidean (at_ a) (at_ b).
Definition flat_row_of (a b : site) := row (flat_spoke_of a b) (weight a - weight b).

Theorem euclidean_local_forms_are_the_determinants (a b c d : site) :
  local_orientation (flat_spoke_of a b) (flat_spoke_of a c)
    = orientation (flat_of a) (flat_of b) (flat_of c) /\
  local_power (flat_row_of a b) (flat_row_of a c) (flat_row_of a d)
    = power (flat_of a) (flat_of b) (flat_of c) (flat_of d).
Proof. destruct a as [[]], b as [[]], c as [[]], d as [[]]. expand. split; ring. Qed.

(* An edge with a wall, a label or a wide point has its spoke from balls. Each such spoke is a
   positive multiple of the local row of its far end, and any such multiples give the signs. *)

Definition stretched (k : R) (r : half_plane) := Row (k * row_x r) (k * row_y r) (k * row_h r).
Definition as_spoke (r : half_plane) := Spoke (row_x r) (row_y r) 0 0.
Definition halved (s : spoke) := Spoke (spoke_x s) (spoke_y s) (lift s) (scale s / 2).

Theorem a_wall_in_the_frame_is_its_local_row (a : site) (s : lifted) : q s = 0 ->
  hyperbolic_wall_in_frame (at_ a) s = stretched 2 (local a s).
Proof.
  destruct a as [[] w], s. expand. intros ->. unfold Rdiv. generalize (/ w). intro. f_equal; field.
Qed.

Theorem a_wide_spoke_is_the_spoke u v : halved (wide_spoke u v) = hyperbolic u v.
Proof. destruct u, v. expand. f_equal; field. Qed.

Theorem a_moved_spoke_gives_the_local_row g (a b : site) : weight a <> 0 ->
  row (halved (moved_spoke g (at_ a) (at_ b))) ((weight a - weight b) / weight a)
  = local a (moved g b).
Proof. destruct g, a as [[]], b as [[]]. expand. intro. f_equal; now field. Qed.

Theorem multiples_of_local_rows_give_the_signs (a : site) (b c d : lifted) i j k :
  valid a -> 0 < i -> 0 < j -> 0 < k ->
  let r n s := stretched n (local a s) in
  same_sign (local_orientation (as_spoke (r i b)) (as_spoke (r j c))) (orientation a b c) /\
  same_sign (local_power (r i b) (r j c) (r k d)) (power a b c d).
Proof.
  intros V I J K. cbv zeta. split.
  - destruct V. apply (same_sign_by (i * j * gap (at_ a) / 4)); [positive |].
    destruct a as [[]], b, c. expand. field.
  - eapply same_sign_trans; [| now apply local_power_of_rows].
    apply (same_sign_by (i * j * k)); [positive |].
    generalize (local a b), (local a c), (local a d). intros [] [] []. expand. ring.
Qed.

Definition flat_local (a : site) (s : lifted) :=
  let (x, y) := at_ a in
  Row (px s - 2 * x * pt s) (py s - 2 * y * pt s)
    ((square (x, y) + weight a) * pt s - q s - x * px s - y * py s).

Theorem euclidean_sites_and_walls_have_local_rows (a b : site) (from to : lifted) :
  let wall := euclidean_wall from to in
  flat_row_of a b = flat_local a (flat_of b) /\
  euclidean_wall_in_frame (at_ a) wall = flat_local a wall.
Proof. destruct a as [[]], b as [[]], from, to. expand. split; f_equal; ring. Qed.

Theorem euclidean_local_rows_give_the_determinants (a : site) (b c d : lifted) i j k :
  let r n s := stretched n (flat_local a s) in
  local_orientation (as_spoke (r i b)) (as_spoke (r j c)) = i * j * orientation (flat_of a) b c /\
  local_power (r i b) (r j c) (r k d) = i * j * k * power (flat_of a) b c d.
Proof. destruct a as [[]], b, c, d. expand. split; ring. Qed.
