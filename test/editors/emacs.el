;;; Prints the finding and the hover of basket.py, takes the first fix and saves.  -*- lexical-binding: t -*-
(defun wait-for (what condition)
  (with-timeout (30 (error "Timed out waiting for %s" what))
    (while (not (funcall condition))
      (accept-process-output nil 0.05))))

(find-file "basket.py")
;; In batch mode no command ends and Emacs is never idle, so what waits for those is started here.
(run-hooks 'post-command-hook)
(wait-for "the server" #'eglot-current-server)
(wait-for "a finding" (lambda () (flymake-start) (flymake-diagnostics)))

(let ((finding (car (flymake-diagnostics))) hover)
  (goto-char (flymake-diagnostic-beg finding))
  (princ (format "finding on line %d: %s\n" (line-number-at-pos) (flymake-diagnostic-text finding)))
  (set-window-buffer nil (current-buffer))
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
  (wait-for "the hover" (lambda () hover))
  (princ (format "hover: %s\n" hover)))

(let ((last-nonmenu-event ?a) ; As after a key, and not after a click.
      (completing-read-function (lambda (_prompt choices &rest _) (caar choices))))
  (call-interactively #'eglot-code-actions))
(save-buffer)
(eglot-shutdown (eglot-current-server))
