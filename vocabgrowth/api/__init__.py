"""Every public function, and the checking and converting of their arguments."""
